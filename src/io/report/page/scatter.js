// Two values against each other.

class Scatter {
  constructor(host) {
    this.host = host;
    this.cursor = null;
    host.addEventListener("keydown", (event) => this.onKey(event));
    host.addEventListener("blur", () => this.moveCursor(null));
    state.listeners.push((change, source) => (change === "limits" ? this.showLimits(source) : this.drawMarks()));
  }

  layOut() {
    [this.across, this.up] = ["across", "up"].map((id) => columns[byId(id).value]);
    const width = this.host.clientWidth;
    const height = Math.min(objectiveCount > 2 ? 380 : 480, Math.max(width * 0.8, 280));
    const { contexts, svg } = makeLayers(this.host, width, height, 4);
    const [upTitle, acrossTitle] = [addTitle(svg, "start"), addTitle(svg, "end")];
    const [above, below] = [writeTitle(upTitle, `↑ ${this.up.title}`, width), writeTitle(acrossTitle, `${this.across.title} →`, width)];
    upTitle.attr("transform", "translate(0,18)");
    acrossTitle.attr("transform", `translate(${width},${height + 9 - 14 * below})`);
    const box = (this.box = { left: 0, right: width - 24, top: 16 + 14 * above, bottom: height - 26 - 14 * below });
    const spare = answer.rays?.length ? 0.3 : 0.05;
    this.y = scaleFor(this.up, [box.bottom, box.top], spare);
    const upAxis = svg.append("g").call(axisFor(d3.axisLeft, this.y, 6));
    box.left = Math.max(Math.ceil(upAxis.node().getBBox().width) + 4, 28);
    upAxis.attr("transform", `translate(${box.left},0)`);
    this.x = scaleFor(this.across, [box.left, box.right], spare);
    this.radius = points.length > 3000 ? 1.5 : points.length > 300 ? 2.5 : 4.5;
    const dot = (context, point) => this.dot(context, point, this.radius, point.proved);
    const colourOf = this.showColours(columns[byId("colour").value]);
    this.outside = new Painter(contexts[1], dot);
    this.inside = new Painter(contexts[2], (context, point) => {
      if (colourOf) context.fillStyle = context.strokeStyle = colourOf(point);
      dot(context, point);
    });
    this.marks = contexts[3];
    this.drawFront(contexts[0]);

    svg.append("g").attr("transform", `translate(0,${box.bottom})`).call(axisFor(d3.axisBottom, this.x, width / 110));

    this.brush = d3.brush().extent([[box.left, box.top], [box.right, box.bottom]]).on("end", () => this.onBrush());
    // On a phone, a finger on the plot should scroll the page.
    this.brush.touchable(false);
    this.brushLayer = svg.append("g").call(this.brush);
    // The frame of a selection must not hide its points from clicks.
    this.brushLayer.selectAll(".selection, .handle").attr("pointer-events", "none");
    svg.on("click", () => this.onClick(d3.mouse(svg.node())));
    svg.on("mousemove", () => this.moveCursor(this.nearest(d3.mouse(svg.node()))));
    svg.on("mouseleave", () => this.moveCursor(null));
    this.outside.paint(points, { fillStyle: colour("out"), strokeStyle: colour("out") });
    this.showLimits();
  }

  /** Explains the colours of this column, and gives the colour of a point. */
  showColours(column) {
    byId("colours").hidden = !column;
    if (!column) return null;
    const [worst, best] = [-1, 1].map((side) => points[d3.scan(points, (a, b) => side * column.sign * compareIn(column, b, a))]);
    // The ends of Viridis would vanish on a dark or a white page.
    const shade = (share) => d3.interpolateViridis(0.12 + 0.78 * share);
    const share = d3.scaleLinear([worst, best].map((point) => point.values[column.index]), [0, 1]);
    const ramp = element("span", "ramp");
    ramp.style.background = `linear-gradient(to right, ${d3.range(6).map((step) => shade(step / 5))})`;
    const [from, to] = [worst, best].map((point) => brief(point.exact[column.index]));
    byId("colours").replaceChildren(element("b", "", column.title), `: ${from} (worst)`, ramp, `${to} (best)`);
    return (point) => shade(share(point.values[column.index]));
  }

  place(point) {
    return [this.x(point.values[this.across.index]), this.y(point.values[this.up.index])];
  }

  dot(context, point, radius, isFilled) {
    context.beginPath();
    context.arc(...this.place(point), radius, 0, 2 * Math.PI);
    isFilled ? context.fill() : context.stroke();
  }

  /** The faces of a continuous front. With two objectives they make one line. */
  drawFront(context) {
    const axes = [this.across.index, this.up.index];
    if (!hasFaces || axes.some((index) => index >= objectiveCount)) return;
    const { left, right, top, bottom } = this.box;
    context.rect(left, top, right - left, bottom - top);
    context.clip();
    Object.assign(context, { strokeStyle: colour("point"), fillStyle: colour("point"), lineJoin: "round" });
    context.lineWidth = objectiveCount === 2 ? 2 : 0.6;
    const beyond = ([x, y], ray) => {
      const [dx, dy] = [this.x, this.y].map((scale, at) => {
        const [[low, high], [from, to]] = [scale.domain(), scale.range()];
        return (toNumber(answer.rays[ray][axes[at]]) * (to - from)) / (high - low);
      });
      const stretch = 5000 / (Math.hypot(dx, dy) || Infinity);
      return [x + stretch * dx, y + stretch * dy];
    };
    for (const face of answer.faces ?? (objectiveCount === 2 ? segments() : [])) {
      const corners = face.solutions.map((index) => this.place(points[index]));
      const places = [...corners, ...face.rays.flatMap((ray) => corners.map((corner) => beyond(corner, ray)))];
      context.beginPath();
      for (const place of (places.length > 2 && d3.polygonHull(places)) || places) context.lineTo(...place);
      context.closePath();
      context.globalAlpha = 0.1;
      context.fill();
      context.globalAlpha = objectiveCount === 2 ? 1 : 0.5;
      context.stroke();
    }
  }

  showLimits(source) {
    if (source !== this) this.showBrush();
    this.inside.paint(state.selection, { fillStyle: colour("point"), strokeStyle: colour("point") });
    this.drawMarks();
  }

  showBrush() {
    const [xs, ys] = [pixelsOf(this.x, this.across), pixelsOf(this.y, this.up)];
    const isShown = isLimited(this.across) || isLimited(this.up);
    this.isMoving = true;
    this.brushLayer.call(this.brush.move, isShown ? d3.transpose([xs, ys]) : null);
    this.isMoving = false;
  }

  drawMarks() {
    const context = this.marks;
    clear(context);
    Object.assign(context, { font: "600 12px system-ui, sans-serif", lineWidth: 2, lineJoin: "round" });
    const star = d3.symbol().type(d3.symbolStar).size(preferred.size > 50 ? 30 : 130).context(context);
    context.fillStyle = colour("star");
    for (const point of preferred) {
      context.save();
      context.translate(...this.place(point));
      context.beginPath();
      star();
      context.fill();
      context.restore();
    }
    const ring = (point, name) => {
      const [x, y] = this.place(point);
      context.strokeStyle = context.fillStyle = colour(name);
      this.dot(context, point, 9, false);
      const isRight = x < this.box.right - 80;
      context.textAlign = isRight ? "left" : "right";
      const spot = [x + (isRight ? 12 : -12), Math.max(y - 8, 12)];
      context.strokeStyle = colour("panel");
      context.strokeText(point.label, ...spot);
      context.fillText(point.label, ...spot);
    };
    for (const point of [yourPoint, this.cursor]) if (point) ring(point, "soft");
    state.picks.forEach((point, at) => ring(point, PICK_CLASSES[at]));
  }

  nearest([x, y]) {
    let [best, distance] = [null, 20];
    for (const point of yourPoint ? [yourPoint, ...state.selection] : state.selection) {
      const [px, py] = this.place(point);
      const own = Math.hypot(px - x, py - y);
      if (own < distance) [best, distance] = [point, own];
    }
    return best;
  }

  moveCursor(point) {
    if (point === this.cursor) return;
    this.cursor = point;
    this.drawMarks();
  }

  onClick(place) {
    const point = this.nearest(place);
    if (point) state.toggle(point, this);
  }

  onBrush() {
    if (this.isMoving) return;
    // A click is no drag, and keeps the limits.
    if (!d3.event.selection) return this.showBrush();
    const [xs, ys] = d3.transpose(d3.event.selection);
    state.setLimits([[this.across.index, limitsBetween(this.x, xs)], [this.up.index, limitsBetween(this.y, ys)]], this);
  }

  onKey(event) {
    const moves = { ArrowRight: [this.across, 1], ArrowLeft: [this.across, -1], ArrowUp: [this.up, 1], ArrowDown: [this.up, -1] };
    if (event.key in moves) {
      const [column, step] = moves[event.key];
      const order = [...state.selection].sort((a, b) => step * compareIn(column, a, b));
      this.moveCursor(order[Math.min(order.indexOf(this.cursor) + 1, order.length - 1)] ?? null);
    } else if ((event.key === "Enter" || event.key === " ") && this.cursor) {
      state.toggle(this.cursor, this);
    } else if (event.key === "Escape") {
      state.setPicks([], this);
    } else {
      return;
    }
    event.preventDefault();
  }
}

/** The faces of a front in two objectives, where the answer leaves them out. */
function segments() {
  const rays = (answer.rays ?? []).map((ray, index) => ({
    solutions: [columns[0].sign * toNumber(ray[0]) > 0 ? 0 : points.length - 1],
    rays: [index],
  }));
  return [...d3.pairs(d3.range(points.length)).map((solutions) => ({ solutions, rays: [] })), ...rays];
}
