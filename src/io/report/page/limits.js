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

/** The selection, in the columns of the command line's CSV. */
function download() {
  const exactCount = columns.length + (about.continuous ? about.variables.length : 0);
  const status = about.csv_status ? [about.csv_status] : [];
  const lines = state.selection.map(({ exact, x, proved }) => {
    const values = [...exact, ...about.variables.map((name) => x.get(name) ?? "0")];
    return [...values.map((text) => (isWhole(text) ? text : toNumber(text))), ...values.slice(0, exactCount), ...status, proved];
  });
  const text = [[about.csv_titles], ...lines].map((cells) => `${cells.join(",")}\n`);
  const link = element("a");
  // The byte-order mark tells a spreadsheet that the names are UTF-8.
  link.href = URL.createObjectURL(new Blob(["\ufeff", ...text], { type: "text/csv" }));
  link.download = "selection.csv";
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
