// Limits as typed numbers, and the selection as a file.

function setUpLimits() {
  const inputs = columns.map((column) => {
    const extent = d3.extent(points, (point) => point.values[column.index]);
    const pair = ["at least", "at most"].map((words, side) => {
      const input = element("input");
      Object.assign(input, { type: "text", placeholder: `${"≥≤"[side]} ${Number(extent[side].toPrecision(4))}` });
      input.setAttribute("aria-label", `${column.name} ${words}`);
      input.addEventListener("input", () => {
        const text = input.value.trim().replace("−", "-");
        const isValid = text === "" || parseExact(text) !== null;
        input.setAttribute("aria-invalid", !isValid);
        input.title = isValid ? "" : "Write a number such as 1.5 or 3/2";
        const ends = [...state.limits[column.index]];
        ends[side] = isValid && text !== "" ? text : null;
        state.setLimits([[column.index, ends]], inputs);
      });
      return input;
    });
    byId("limits").append(element("span", "", column.title), ...pair);
    return pair;
  });
  const show = (source) => {
    byId("count").value = `${state.selection.length.toLocaleString("en")} of ${points.length.toLocaleString("en")}`;
    byId("reset").disabled = !columns.some(isLimited) && state.wanted.size === 0;
    if (source === inputs) return;
    inputs.forEach((pair, index) =>
      pair.forEach((input, side) => {
        input.value = state.limits[index][side] ?? "";
        input.removeAttribute("aria-invalid");
      }),
    );
  };
  state.listeners.push((change, source) => change === "limits" && show(source));
  byId("reset").addEventListener("click", () => state.reset());
  byId("download").addEventListener("click", download);
  show();
}

/** A user's text as a cell that no spreadsheet runs as a formula. */
function textCell(text) {
  const guarded = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
  return /[,;"\t\r\n]/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

/** The selection, in the columns of the command line's CSV. */
function download() {
  const names = [...columns.map(({ name }) => name), ...about.variables];
  const exactCount = about.continuous ? names.length : columns.length;
  const head = [...names, ...names.slice(0, exactCount).map((name) => `${name} (exact)`), "proved_efficient"];
  const lines = state.selection.map(({ exact, x, proved }) => {
    const values = [...exact, ...about.variables.map((name) => x.get(name) ?? "0")];
    return [...values.map((text) => (isWhole(text) ? text : toNumber(text))), ...values.slice(0, exactCount), proved];
  });
  const text = [head.map(textCell), ...lines].map((cells) => `${cells.join(",")}\n`);
  const link = element("a");
  // The byte-order mark tells a spreadsheet that the names are UTF-8.
  link.href = URL.createObjectURL(new Blob(["\ufeff", ...text], { type: "text/csv" }));
  link.download = "selection.csv";
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
