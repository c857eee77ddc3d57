// What both plots share: canvases for the marks, under an SVG for axes and brushes.

const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/** Empties the host, and gives it so many canvases and an SVG. */
function makeLayers(host, width, height, count) {
  host.replaceChildren();
  Object.assign(host.style, { height: `${height}px` });
  const contexts = Array.from({ length: count }, () => {
    const canvas = host.appendChild(element("canvas"));
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    const context = canvas.getContext("2d");
    context.scale(devicePixelRatio, devicePixelRatio);
    return context;
  });
  return { contexts, svg: d3.select(host).append("svg").attr("width", width).attr("height", height) };
}

const clear = (context) => context.clearRect(0, 0, context.canvas.width, context.canvas.height);

/** A scale for the column's values, with a share of their span to spare at both ends. */
function scaleFor(column, range, spare) {
  const [low, high] = d3.extent(everyPoint, (point) => point.values[column.index]);
  const margin = (high - low) * spare || Math.abs(high) / 10 || 1;
  return d3.scaleLinear([low - margin, high + margin], range);
}

/** The limits between two pixels, with as many digits as a pixel tells apart. */
function limitsBetween(scale, pixels) {
  const step = Math.abs(scale.invert(1) - scale.invert(0));
  return pixels
    .map(scale.invert)
    .sort((a, b) => a - b)
    .map((value) => {
      const digits = Math.ceil(Math.log10(Math.abs(value) / step || 1)) + 1;
      return `${Number(value.toPrecision(Math.max(1, Math.min(digits, 17))))}`;
    });
}

/** Where a column's limits lie on its scale, within the plot. */
function pixelsOf(scale, column) {
  const [first, last] = d3.extent(scale.range());
  const ends = state.limits[column.index].map((end, side) => (end === null ? scale.domain()[side] : toNumber(end)));
  return ends.map((end) => Math.max(first, Math.min(scale(end), last))).sort((a, b) => a - b);
}

const isLimited = (column) => state.limits[column.index].some((end) => end !== null);

function axisFor(makeAxis, scale, count) {
  const size = d3.max(scale.domain(), Math.abs);
  return makeAxis(scale).tickSizeOuter(0).ticks(count, size >= 1e7 || size < 1e-4 ? "~e" : undefined);
}

/** Writes an axis title on up to two lines of this width, and gives their number. A longer one loses its middle. */
function writeTitle(text, title, width) {
  const fits = (letters) => text.text(letters.join("")).node().getComputedTextLength() <= width;
  const longest = (letters, part) => {
    let count = Math.min(letters.length, 200);
    while (count > 1 && !fits(part(letters, count))) count -= 1;
    return count;
  };
  const letters = [...title];
  const fitting = longest(letters, (all, count) => all.slice(0, count));
  const blank = letters.lastIndexOf(" ", fitting);
  const isBlankNear = fitting < letters.length && blank > 0 && fits(letters.slice(blank + 1));
  const rest = letters.slice(isBlankNear ? blank + 1 : fitting);
  const tail = (all, count) => (count < all.length ? ["…", ...all.slice(-count)] : all);
  const lines = [letters.slice(0, letters.length - rest.length), tail(rest, longest(rest, tail))].filter((line) => line.length > 0);
  text.text(null);
  lines.forEach((line, at) => text.append("tspan").attr("x", 0).attr("dy", 14 * at).text(line.join("")));
  return lines.length;
}

const addTitle = (parent, anchor) => parent.append("text").attr("class", "name").attr("text-anchor", anchor);

/** Draws marks a few at a time between frames, so that a drag never waits for 20,000 of them. */
class Painter {
  constructor(context, mark) {
    Object.assign(this, { context, mark, frame: 0 });
  }

  paint(items, style) {
    cancelAnimationFrame(this.frame);
    clear(this.context);
    Object.assign(this.context, style);
    // Every pass covers the whole front, so the picture is right from the first and only gets denser.
    const passes = Math.ceil(items.length / 1000);
    const pass = (first) => {
      for (let at = first; at < items.length; at += passes) this.mark(this.context, items[at]);
      if (first + 1 < passes) this.frame = requestAnimationFrame(() => pass(first + 1));
    };
    pass(0);
  }
}
