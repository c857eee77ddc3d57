// The answer, and what the reader has done with it. Every view draws from here.

const byId = (id) => document.getElementById(id);

/** Text goes in as text, so that no name is ever markup. */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

const { about, answer } = JSON.parse(byId("answer").textContent);
const objectiveCount = answer.objectives.length;
const hasFaces = about.corners && about.question === "front" && answer.status === "complete";
// What stands beside a point that is not proved efficient, in the answers that can have one.
const doubtLabel = { partial: "not yet", approximate: "maybe", unproved: "maybe" }[answer.status];

const columns = [...answer.objectives, ...answer.preferences].map(({ name, sense }, index) => ({
  name,
  index,
  sign: sense === "max" ? 1 : -1,
  aim: `${index < objectiveCount ? "" : "prefer "}${sense}`,
  get title() {
    return `${name} (${this.aim})`;
  },
}));

function makePoint(solution, index) {
  const exact = [...solution.objectives, ...solution.preferences];
  const x = new Map(Object.entries(solution.x));
  return { index, label: `#${index + 1}`, exact, values: exact.map(toNumber), x, proved: solution.proved_efficient };
}

const points = answer.solutions.map(makePoint);
const yourPoint = answer.efficient === false ? { ...makePoint(answer.checked, -1), label: "Your point" } : null;
const everyPoint = yourPoint ? [yourPoint, ...points] : points;

const compareIn = ({ index }, a, b) => compareExact(a.exact[index], a.values[index], b.exact[index], b.values[index]);

/** Those that no other listed solution beats in the preferences. */
function findPreferred() {
  const preferences = columns.slice(objectiveCount);
  if (preferences.length === 0 || !["front", "best", "common"].includes(about.question)) return [];
  // A rule chooses by the objectives, whatever the preferences say.
  if (answer.rule) return [];
  if (about.question !== "front") return points;
  const order = (a, b) => preferences.reduce((found, column) => found || column.sign * compareIn(column, b, a), 0);
  const leaders = [];
  const preferred = [];
  for (const point of [...points].sort(order)) {
    const isTied = leaders.length > 0 && order(leaders.at(-1), point) === 0;
    const covers = (other) => preferences.every((column) => column.sign * compareIn(column, other, point) >= 0);
    if (!isTied && leaders.findLast(covers)) continue;
    if (!isTied) leaders.push(point);
    preferred.push(point);
  }
  return preferred;
}

const preferred = new Set(findPreferred());

const state = {
  limits: columns.map(() => [null, null]), // As exact text.
  wanted: new Map(), // By decision: true to keep the solutions that have it, and false for the others.
  selection: points,
  picks: [],
  listeners: [],

  /** `change` is "limits" or "picks". A view passes itself as the source, to know its own changes. */
  tell(change, source) {
    for (const listener of this.listeners) listener(change, source);
  },

  setLimits(entries, source) {
    for (const [index, ends] of entries) this.limits[index] = ends;
    const tests = this.limits.flatMap((ends, index) =>
      ends.flatMap((end, side) => (end === null ? [] : [{ index, end, rough: toNumber(end), beyond: 2 * side - 1 }])),
    );
    const wanted = [...this.wanted];
    this.selection = points.filter(
      ({ exact, values, x }) =>
        wanted.every(([name, isWanted]) => x.has(name) === isWanted) &&
        tests.every(({ index, end, rough, beyond }) => compareExact(exact[index], values[index], end, rough) !== beyond),
    );
    this.tell("limits", source);
  },

  /** Null ends the filter on this decision. */
  setWanted(name, isWanted) {
    isWanted === null ? this.wanted.delete(name) : this.wanted.set(name, isWanted);
    this.setLimits([]);
  },

  reset() {
    this.wanted.clear();
    this.setLimits(columns.map(({ index }) => [index, [null, null]]));
  },

  setPicks(picks, source) {
    this.picks = picks;
    this.tell("picks", source);
  },

  /** A third pick takes the place of the second, so that many can be held against one. */
  toggle(point, source) {
    const others = this.picks.filter((pick) => pick !== point);
    this.setPicks(others.length < this.picks.length ? others : [...others.slice(0, 1), point], source);
  },
};

const PICK_CLASSES = ["first", "second"];

/** The decisions that are not 0, in the model's order. */
const variableOrder = new Map(about.variables.map((name, index) => [name, index]));
const inModelOrder = (names) => [...names].sort((a, b) => variableOrder.get(a) - variableOrder.get(b));
