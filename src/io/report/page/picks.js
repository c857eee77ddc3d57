// One solution in full, or what two trade for each other.

function valueCell(text, className = "", prefix = "") {
  const rounded = brief(text);
  const isRounded = difference(rounded, text) !== "0";
  // A longer fraction would not fit on one line, and shows when the pointer rests on its cell.
  const exact = isRounded && text.length <= 11 ? [element("small", "", text)] : [];
  return Object.assign(element("td", className, prefix + rounded, ...exact), { title: text });
}

function makeTable(heads, rows) {
  return element("table", "", element("tr", "", ...heads), ...rows.map((cells) => element("tr", "", ...cells)));
}

const pickHeads = (first) => [
  element("th", "text", first),
  ...state.picks.map((pick, at) => element("th", PICK_CLASSES[at], pick.label)),
];

/** From the first pick to the second. */
function changeIn(column) {
  const change = difference(state.picks[1].exact[column.index], state.picks[0].exact[column.index]);
  const direction = change === "0" ? 0 : change.startsWith("-") ? -1 : 1;
  return { column, change, direction, gain: direction * column.sign, size: change.replace("-", "") };
}

function describeTrade(changes) {
  const [gains, losses] = [1, -1].map((gain) => changes.filter((each) => each.gain === gain));
  const list = (some) => new Intl.ListFormat("en").format(some.map(({ column, size }) => `${column.name} by ${brief(size)}`));
  const parts = [gains.length > 0 && `improves ${list(gains)}`, losses.length > 0 && `worsens ${list(losses)}`];
  const [from, to] = state.picks.map(({ label }) => label.toLowerCase());
  let text = `Going from ${from} to ${to} ${parts.filter(Boolean).join(", and ") || "changes no objective"}.`;
  if (gains.length === 1 && losses.length === 1) {
    const rate = Number((toNumber(losses[0].size) / toNumber(gains[0].size)).toPrecision(4));
    text += ` Each unit gained in ${gains[0].column.name} costs ${rate} of ${losses[0].column.name}.`;
  }
  return text;
}

function showPicks() {
  const { picks } = state;
  const isPair = picks.length === 2;
  const changes = isPair ? columns.map(changeIn) : [];
  const values = columns.map(({ title, index }) => {
    const cells = [element("td", "text", title), ...picks.map((pick) => valueCell(pick.exact[index]))];
    if (!isPair) return cells;
    const { change, direction, gain } = changes[index];
    return [...cells, valueCell(change, ["bad", "", "good"][gain + 1], direction > 0 ? "+" : "")];
  });
  const decisions = inModelOrder(new Set(picks.flatMap(({ x }) => [...x.keys()])))
    .filter((name) => !isPair || picks[0].x.get(name) !== picks[1].x.get(name))
    .map((name) => [element("td", "text", name), ...picks.map(({ x }) => valueCell(x.get(name) ?? "0"))]);
  const doubts = picks.filter((pick) => !pick.proved && pick !== yourPoint);
  const parts = [
    ...(isPair ? [element("p", "", describeTrade(changes.slice(0, objectiveCount)))] : []),
    makeTable([...pickHeads("Value"), ...(isPair ? [element("th", "", "Change")] : [])], values),
    decisions.length > 0 ? makeTable(pickHeads(isPair ? "What differs" : "Decision"), decisions) : element("p", "", "Every decision is 0."),
    ...doubts.map(({ label }) => element("p", "bad", `${label} is not proved efficient.`)),
  ];
  const hint = ["Pick a point in a plot or in the table.", "Pick a second one to compare.", "A third pick replaces the second."];
  byId("picks").replaceChildren(...(picks.length > 0 ? parts : []), element("p", "hint", hint[picks.length]));
  byId("unpick").hidden = picks.length === 0;
}

function setUpPicks() {
  state.listeners.push((change) => change === "picks" && showPicks());
  byId("unpick").addEventListener("click", () => state.setPicks([]));
}
