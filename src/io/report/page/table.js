// The selection as a table, one page at a time.

const PAGE_SIZE = 25;

class Table {
  constructor() {
    Object.assign(this, { column: null, direction: 1, page: 0, order: points });
    const isShared = ([name, value]) => points.every(({ x }) => x.get(name) === value);
    this.shared = new Set([...points[0].x].filter(isShared).map(([name]) => name));
    this.areAllOne = !about.continuous && points.every(({ x }) => [...x.values()].every((value) => value === "1"));
    this.heads = [null, ...columns].map((column) => {
      const button = element("button", "", column?.title ?? "#");
      button.addEventListener("click", () => this.sortBy(column));
      return element("th", "", button);
    });
    const proof = doubtLabel ? [element("th", "", "efficient")] : [];
    byId("table").tHead.append(element("tr", "", ...this.heads, ...proof, element("th", "text", "decisions")));
    byId("previous").addEventListener("click", () => this.turnTo(this.page - 1));
    byId("next").addEventListener("click", () => this.turnTo(this.page + 1));
    state.listeners.push((change, source) => (change === "limits" ? this.select() : this.showPicks(source)));
    this.select();
  }

  /** The first click puts the best on top. */
  sortBy(column) {
    this.direction = column === this.column ? -this.direction : -(column?.sign ?? -1);
    this.column = column;
    this.order = [...points].sort((a, b) => this.direction * (column ? compareIn(column, a, b) : a.index - b.index));
    for (const head of this.heads) head.removeAttribute("aria-sort");
    this.heads[(column?.index ?? -1) + 1].setAttribute("aria-sort", this.direction > 0 ? "ascending" : "descending");
    this.select();
  }

  select() {
    const selected = new Set(state.selection);
    this.rows = this.order.filter((point) => selected.has(point));
    this.turnTo(0);
  }

  turnTo(page) {
    this.page = page;
    const first = page * PAGE_SIZE;
    this.shown = this.rows.slice(first, first + PAGE_SIZE);
    byId("table").tBodies[0].replaceChildren(...this.shown.map((point) => this.rowOf(point)));
    byId("pager").hidden = this.rows.length <= PAGE_SIZE;
    byId("page").value = `${first + 1} to ${first + this.shown.length} of ${this.rows.length}`;
    byId("previous").disabled = page === 0;
    byId("next").disabled = first + PAGE_SIZE >= this.rows.length;
    this.markPicks();
  }

  rowOf(point) {
    const star = preferred.has(point) ? [element("span", "star", "★ ")] : [];
    const button = element("button", "", ...star, `${point.index + 1}`);
    button.setAttribute("aria-label", `Pick ${preferred.has(point) ? "preferred " : ""}solution ${point.index + 1}`);
    const values = point.exact.map((text) => Object.assign(element("td", "", brief(text)), { title: text }));
    const proof = doubtLabel ? [element("td", "", point.proved ? "proved" : doubtLabel)] : [];
    const row = element("tr", "", element("td", "", button), ...values, ...proof, this.decisionsOf(point));
    row.addEventListener("click", () => state.toggle(point, this));
    return row;
  }

  /** Those that set the solution apart come first, each in a frame of its own. */
  decisionsOf({ x }) {
    const names = inModelOrder(x.keys()).sort((a, b) => this.shared.has(a) - this.shared.has(b));
    const frames = names.slice(0, 40).map((name) => element("bdi", "decision", this.areAllOne ? name : `${name}=${brief(x.get(name))}`));
    return element("td", "text", ...frames.flatMap((frame) => [frame, " "]), x.size > frames.length ? "…" : x.size > 0 ? "" : "(all 0)");
  }

  markPicks() {
    [...byId("table").tBodies[0].rows].forEach((row, at) => {
      const pick = state.picks.indexOf(this.shown[at]);
      row.className = pick < 0 ? "" : `picked ${PICK_CLASSES[pick]}`;
      row.querySelector("button").setAttribute("aria-pressed", pick >= 0);
    });
  }

  /** A pick made elsewhere brings its row into the page. */
  showPicks(source) {
    const place = this.rows.indexOf(state.picks.at(-1));
    source !== this && place >= 0 ? this.turnTo(Math.floor(place / PAGE_SIZE)) : this.markPicks();
  }
}
