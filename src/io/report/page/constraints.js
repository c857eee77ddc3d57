// How much of each constraint the picked solutions use.

const CONSTRAINTS_SHOWN = 40;

/** A constraint's value at a solution, and the room to its nearer limit. A bar needs a positive upper limit. */
function useOf(point, index) {
  const [, lower, upper] = about.constraints.rows[index];
  const value = about.constraints.values.at(point.index)[index];
  const rooms = [lower && difference(value, lower), upper && difference(upper, value)].filter(Boolean);
  const room = rooms[d3.scan(rooms, (a, b) => compareExact(a, toNumber(a), b, toNumber(b)))];
  const share = upper && toNumber(upper) > 0 && toNumber(value) >= 0 ? toNumber(value) / toNumber(upper) : null;
  const size = d3.max([value, lower ?? "0", upper ?? "0"], (text) => Math.abs(toNumber(text)));
  return { value, room, share, looseness: toNumber(room) / size || 0 };
}

function useCell({ value, room, share }, className) {
  const cell = element("td", "", element("span", "", brief(value)));
  cell.title = value;
  if (share !== null) {
    const bar = element("div", className);
    bar.style.width = `${100 * share}%`;
    cell.append(element("div", "bar", bar));
  }
  // Only the limit itself is 100 %.
  const percent = share === null ? "" : `${Math.min(Math.round(100 * share), 99)} %, `;
  cell.append(room === "0" ? element("small", "tight", "at its limit") : element("small", "room", `${percent}${brief(room)} to spare`));
  return cell;
}

function describeLimits([, lower, upper]) {
  return lower && upper ? `from ${brief(lower)} to ${brief(upper)}` : lower ? `at least ${brief(lower)}` : `at most ${brief(upper)}`;
}

function showConstraints() {
  const { rows, left_out: leftOut } = about.constraints;
  byId("constraints-panel").hidden = state.picks.length === 0 || rows.length + leftOut === 0;
  const uses = rows.map((row, index) => ({ row, cells: state.picks.map((pick) => useOf(pick, index)) }));
  const looseness = ({ cells }) => d3.min(cells, (use) => use.looseness);
  const shown = uses.sort((a, b) => looseness(a) - looseness(b)).slice(0, CONSTRAINTS_SHOWN);
  const lines = shown.map(({ row, cells }) => [
    element("td", "text", element("bdi", "", row[0]), element("small", "", describeLimits(row))),
    ...cells.map((use, at) => useCell(use, PICK_CLASSES[at])),
  ]);
  const remark = [
    uses.length > shown.length && `These are the tightest ${shown.length} of ${uses.length}.`,
    leftOut > 0 && `${leftOut} more are left out, to keep this page small.`,
  ];
  byId("constraints").replaceChildren(makeTable(pickHeads("Constraint"), lines), element("p", "hint", remark.filter(Boolean).join(" ")));
}

function setUpConstraints() {
  if (about.constraints) state.listeners.push((change) => change === "picks" && showConstraints());
}
