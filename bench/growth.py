"""The library's cost on the smallest models, and its growth with the largest fronts."""

from pathlib import Path

from bench.program import ROOT, measure, print_header, print_row

POINTS_OF_EXAMPLES = {"two-aims": 3, "workshop": 9, "projects": 17}


def tiny(_root: Path) -> None:
    print_header("Example", "First solve of a process, ms", "Later ones, ms")
    for name, expected in POINTS_OF_EXAMPLES.items():
        runs = [measure("in_process", "tiny", ROOT / "examples" / f"{name}.lp") for _ in range(9)]
        points, first, later = (sorted(column)[len(runs) // 2] for column in zip(*runs, strict=True))
        if points != expected:
            raise SystemExit(f"{name}: the front is wrong")
        print_row(f"`{name}`", f"{1000 * first:.2f}", f"{1000 * later:.3f}")


def archive(_root: Path) -> None:
    print_header("From 10,000 to 100,000 points", "Objectives", "Growth of their number", "Of time", "Of memory")
    for part in ("archive", "zones"):
        for objectives in (2, 3, 4, 5)[: 4 if part == "archive" else 3]:
            few, many = (
                min((measure("in_process", part, objectives, count) for _ in range(3)), key=lambda run: run[1])
                for count in (10_000, 100_000)
            )
            print_row(part, objectives, *(f"{large / small:.1f}" for small, large in zip(few, many, strict=True)))
