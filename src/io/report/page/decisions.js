// Filters on the decisions: only the solutions with one, or without it.

const DECISIONS_SHOWN = 12;

/** For each decision, how many of these solutions have it at a value other than 0. */
function countDecisions(some) {
  const counts = new Map();
  for (const { x } of some) for (const name of x.keys()) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

function decisionRow(name) {
  const count = element("small");
  const buttons = [true, false].map((isWanted) => {
    const button = element("button", "", isWanted ? "With" : "Without");
    button.setAttribute("aria-label", `Only ${isWanted ? "with" : "without"} ${name}`);
    button.addEventListener("click", () => state.setWanted(name, state.wanted.get(name) === isWanted ? null : isWanted));
    return button;
  });
  const show = (counts) => {
    count.textContent = ` in ${(counts.get(name) ?? 0).toLocaleString("en")}`;
    buttons.forEach((button, at) => button.setAttribute("aria-pressed", state.wanted.get(name) === (at === 0)));
  };
  return { cells: [element("span", "", element("bdi", "", name), count), ...buttons], show };
}

function setUpDecisions() {
  const all = countDecisions(points);
  const names = inModelOrder(all.keys()).filter((name) => all.get(name) < points.length);
  byId("decisions-panel").hidden = names.length === 0;
  byId("find").hidden = names.length <= DECISIONS_SHOWN;
  let rows = [];
  const showCounts = () => {
    const counts = countDecisions(state.selection);
    for (const row of rows) row.show(counts);
  };
  const list = () => {
    const text = byId("find").value.trim().toLowerCase();
    const found = names.filter((name) => name.toLowerCase().includes(text));
    // A filter that is on stays in sight.
    const shown = new Set([...state.wanted.keys(), ...found.slice(0, DECISIONS_SHOWN)]);
    rows = inModelOrder(shown).map(decisionRow);
    byId("decisions").replaceChildren(...rows.flatMap(({ cells }) => cells));
    const more = found.filter((name) => !shown.has(name)).length;
    byId("more-decisions").textContent = more > 0 ? `Type a name to find the other ${more}.` : found.length > 0 ? "" : "No such decision varies.";
    showCounts();
  };
  byId("find").addEventListener("input", list);
  state.listeners.push((change) => change === "limits" && showCounts());
  list();
}
