"""Time against size, for the families of two objectives."""

import re
from pathlib import Path

from matplotlib.figure import Figure

FAMILIES = {"mixed": r"mixed-n(\d+)-m10-k2-", "budget": r"budget-n(\d+)-m2-k2-", "assign": r"assign-n(\d+)-m\d+-k2-"}


def draw(times: dict[str, tuple[float, float]], cap: float, file: Path) -> None:
    """`times` holds our seconds and the peer's for each model."""
    figure = Figure(figsize=(9, 3.2), layout="constrained")
    for axes, (family, pattern) in zip(figure.subplots(1, 3, sharey=True), FAMILIES.items(), strict=True):
        rows = sorted((int(match[1]), *pair) for name, pair in times.items() if (match := re.match(pattern, name)))
        sizes, ours, theirs = zip(*rows, strict=True)
        axes.axhline(cap, color="0.6", linestyle=":", label="The peers' cap")
        axes.loglog(sizes, theirs, "s-", color="#c2571a", label="The fastest peer")
        axes.loglog(sizes, ours, "o-", color="#1f5fa8", label="Paretio")
        ticks = [sizes[0], sizes[len(sizes) // 2], sizes[-1]]
        axes.minorticks_off()
        axes.set_xticks(ticks, map(str, ticks))
        axes.set(title=family, xlabel="Variables")
        axes.grid(alpha=0.25)
    figure.axes[0].set_ylabel("Seconds")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside lower center", ncols=3, frameon=False)
    figure.savefig(file, dpi=110)
