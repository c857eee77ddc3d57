"""The direct search for the best, against the front that it saves."""

from pathlib import Path
from statistics import geometric_mean

from bench.program import cases, print_header, print_row, typical


def run(root: Path) -> None:
    print_header("Case", "`best`, ms", "`front`, ms", "`front --all`, ms", "`best`, MB", "`front`, MB")
    shares = []
    against_all = {}
    extra_memory = {}
    for case in cases(root, "families", "large", question="best", key="preferences"):
        best, front, every = (
            typical("best", case.model),
            typical("front", case.model),
            typical("front", case.model, "--all"),
        )
        case.verify(best, "best", "preferences")
        case.verify(front)
        case.verify(every)
        against_all[case.model.stem] = best.seconds / every.seconds
        extra_memory[case.model.stem] = best.megabytes - front.megabytes
        if case.model.parent.name == "large" and case.model.name.startswith("budget"):
            shares.append(best.seconds / front.seconds)
        times = (f"{1000 * each.seconds:.1f}" for each in (best, front, every))
        print_row(f"`{case.model.stem}`", *times, f"{best.megabytes:.1f}", f"{front.megabytes:.1f}")
    worst = max(against_all, key=lambda name: against_all[name])
    print(
        f"\nOn the large budget models, best takes {geometric_mean(shares):.2f} of front's time in the geometric mean."
    )
    print(f"Its worst ratio to front --all is {against_all[worst]:.2f} ({worst}).")
    hungriest = max(extra_memory, key=lambda name: extra_memory[name])
    print(f"It takes at most {extra_memory[hungriest]:.1f} MB more than front ({hungriest}).")
