// Puts the page together.

function showHeader() {
  const subject = { front: "Pareto front", best: "Best solutions", common: "Common solutions", range: "Ranges", check: "Check" };
  document.title = byId("title").textContent = subject[about.question] + (about.source ? `: ${about.source}` : "");
  Object.assign(byId("status"), { className: answer.status, textContent: answer.status });
  byId("verdict").textContent = about.verdict;
  byId("warnings").append(...(answer.warnings ?? []).map((warning) => element("p", "first", `Warning: ${warning}`)));
  const note = byId("preferred");
  if (preferred.size > 0) {
    const labels = [...preferred].slice(0, 5).map(({ label }) => label).join(", ");
    const more = preferred.size > 5 ? ` and ${preferred.size - 5} more` : "";
    const names = answer.preferences.map(({ name }) => `“${name}”`).join(", ");
    const scope = about.question === "front" ? " among the solutions listed" : { partial: " so far", unproved: " by HiGHS" }[answer.status] ?? "";
    note.append(element("span", "star", "★ "), element("b", "", `Preferred: ${labels}${more}.`), ` Best in ${names}${scope}.`);
  } else if (answer.ideal) {
    const range = (ideal, at) => `${columns[at].name} from ${brief(ideal)} (best) to ${brief(answer.nadir[at])} (worst)`;
    note.append(`${answer.ideal.map(range).join("; ")}.`);
  }
  note.hidden = !note.hasChildNodes();
}

function setUpPlots() {
  ["across", "up"].forEach((id, at) => {
    byId(id).append(...columns.map(({ title, index }) => new Option(title, index)));
    byId(id).value = Math.min(at, columns.length - 1);
  });
  byId("colour").append(...columns.map(({ title, index }) => new Option(title, index)));
  if (objectiveCount > 2) byId("colour").value = 2;
  byId("axes").hidden = columns.length <= 2;
  byId("parallel-panel").hidden = objectiveCount <= 2;
  byId("legend").textContent = [
    hasFaces && "Every mixture along a line, or within a shaded face, is efficient too.",
    doubtLabel && "Hollow points are not proved efficient.",
  ].filter(Boolean).join(" ");

  const scatter = new Scatter(byId("scatter"));
  const plots = objectiveCount > 2 ? [scatter, new Parallel(byId("parallel"))] : [scatter];
  const layOut = () => plots.forEach((plot) => plot.layOut());
  byId("axes").addEventListener("change", () => scatter.layOut());
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", layOut);
  let width = byId("plots").clientWidth;
  new ResizeObserver(() => {
    if (width === byId("plots").clientWidth) return;
    width = byId("plots").clientWidth;
    requestAnimationFrame(layOut);
  }).observe(byId("plots"));
  layOut();
}

showHeader();
if (points.length > 0) {
  byId("report").hidden = false;
  setUpLimits();
  setUpDecisions();
  setUpPicks();
  setUpConstraints();
  new Table();
  setUpPlots();
  state.setPicks(yourPoint ? [yourPoint, points[0]] : points.length === 1 ? points : [...preferred].slice(0, 1));
}
