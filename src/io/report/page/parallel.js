// Parallel coordinates: one axis for each value, and one line for each solution.

class Parallel {
  constructor(host) {
    this.host = host;
    state.listeners.push((change, source) => (change === "limits" ? this.showLimits(source) : this.drawMarks()));
  }

  layOut() {
    const width = Math.max(this.host.parentNode.clientWidth, 78 * columns.length);
    const [height, top, bottom] = [330, 56, 320];
    this.host.style.width = `${width}px`;
    const { contexts, svg } = makeLayers(this.host, width, height, 3);
    this.x = d3.scalePoint(d3.range(columns.length), [12, width]).padding(0.5);
    this.scales = columns.map((column) => scaleFor(column, column.sign > 0 ? [bottom, top] : [top, bottom], 0.02));
    const line = (context, point) => this.line(context, point);
    [this.outside, this.inside] = [contexts[0], contexts[1]].map((context) => new Painter(context, line));
    this.marks = contexts[2];

    this.brushes = columns.map((column, index) => {
      const axis = svg.append("g").attr("class", "axis").attr("transform", `translate(${this.x(index)},0)`);
      axis.append("g").call(axisFor(d3.axisLeft, this.scales[index], 5));
      const name = addTitle(axis, "middle");
      name.attr("y", 42 - 14 * writeTitle(name, column.name, this.x.step() - 8));
      axis.append("text").attr("y", 43).attr("text-anchor", "middle").text(column.aim);
      const brush = d3.brushY().extent([[-12, top], [12, bottom]]).on("brush end", () => this.onBrush(index));
      return { brush, layer: axis.append("g").call(brush) };
    });
    svg.on("click", () => this.onClick(d3.mouse(svg.node())));
    this.outside.paint(points, { strokeStyle: colour("out"), globalAlpha: Math.min(3 * this.opacity(points), 1) });
    this.showLimits();
  }

  opacity(shown) {
    return Math.max(0.03, Math.min(0.8, 5 / Math.sqrt(shown.length) ** 1.2));
  }

  height(point, index) {
    return this.scales[index](point.values[index]);
  }

  line(context, point) {
    context.beginPath();
    columns.forEach((_, index) => context.lineTo(this.x(index), this.height(point, index)));
    context.stroke();
  }

  showLimits(source) {
    this.isMoving = true;
    for (const column of source === this ? [] : columns) {
      const { brush, layer } = this.brushes[column.index];
      layer.call(brush.move, isLimited(column) ? pixelsOf(this.scales[column.index], column) : null);
    }
    this.isMoving = false;
    this.inside.paint(state.selection, { strokeStyle: colour("point"), globalAlpha: this.opacity(state.selection) });
    this.drawMarks();
  }

  drawMarks() {
    clear(this.marks);
    const draw = (point, name, lineWidth) => this.line(Object.assign(this.marks, { strokeStyle: colour(name), lineWidth }), point);
    if (preferred.size <= 50) for (const point of preferred) draw(point, "star", state.picks.includes(point) ? 6 : 3);
    if (yourPoint) draw(yourPoint, "soft", 2);
    state.picks.forEach((point, at) => draw(point, PICK_CLASSES[at], 2.5));
  }

  onBrush(index) {
    if (this.isMoving) return;
    const { selection } = d3.event;
    state.setLimits([[index, selection ? limitsBetween(this.scales[index], selection) : [null, null]]], this);
  }

  /** Between two axes, picks the nearest line. */
  onClick([x, y]) {
    const position = (x - this.x(0)) / this.x.step();
    const [index, share] = [Math.floor(position), position % 1];
    if (index < 0 || index + 1 >= columns.length || Math.min(share, 1 - share) * this.x.step() < 13) return;
    const gap = (point) => Math.abs((1 - share) * this.height(point, index) + share * this.height(point, index + 1) - y);
    const best = state.selection[d3.scan(state.selection, (a, b) => gap(a) - gap(b))];
    if (best && gap(best) < 10) state.toggle(best, this);
  }
}
