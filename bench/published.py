"""The published methods beside `auto`, on each paper's family, up to the size that ends within the cap."""

import tempfile
from pathlib import Path
from statistics import mean

from bench.program import Run, ask, generate, print_header, print_row

CAP = "60"
SEEDS = range(1, 11)

# The question, the methods, and the family's sizes as the papers grow them.
FAMILIES = {
    "mixed": ("front --all", ("chergui-moulai", "ait-mehdi"), "n20-m5-k2 n30-m10-k2 n40-m10-k2 n60-m10-k2 n100-m10-k2"),
    "linpref": ("best", ("mahdi-chaabane",), "n10-m5-k3 n20-m5-k5 n40-m15-k8 n80-m20-k3 n80-m20-k8"),
    "twopref": ("best --common --all", ("chaiblaine",), "n5-m10-k3 n20-m25-k3 n30-m30-k5 n80-m160-k3 n70-m140-k7"),
    "onepref": ("best", ("ouail-chergui",), "n30-m10-k2 n50-m10-k3 n80-m120-k2 n120-m60-k4 n200-m100-k3"),
    "shared": ("front --all", ("tantawy",), "n6-m4-k2 n12-m8-k4 n20-m6-k6 n50-m10-k6 n200-m20-k4"),
}


def solve(name: str, command: str, method: str) -> Run:
    question, *flags = command.split()
    with tempfile.NamedTemporaryFile("w", suffix=".lp") as file:
        file.write(generate(name))
        file.flush()
        return ask(question, Path(file.name), *flags, "--method", method, "--time-limit", CAP)


def verify(name: str, command: str, run: Run, auto: Run) -> None:
    key = "x" if "--all" in command else "preferences"
    if [each[key] for each in run.answer["solutions"]] != [each[key] for each in auto.answer["solutions"]]:
        raise SystemExit(f"{name}: {run.answer['stats']['method']} and auto disagree")


def print_run(name: str, method: str, run: Run) -> None:
    stats = run.answer["stats"]
    seconds = f"{run.seconds:.3g}" if run.complete else f"over {CAP}"
    print_row(
        f"`{name}`", f"`{method}`", f"{stats['nodes']:,}", f"{stats['pivots']:,}", seconds, f"{run.megabytes:.0f}"
    )


def compare_forerunner(root: Path) -> None:
    print_header("Models", "Method", "Nodes", "Pivots")
    example = root / "papers" / "ait-mehdi-2014.lp"
    for method in FAMILIES["mixed"][1]:
        stats = ask("front", example, "--all", "--method", method).answer["stats"]
        print_row("The paper's example", f"`{method}`", stats["nodes"], stats["pivots"])
    for method in FAMILIES["mixed"][1]:
        runs = []
        for name in (f"mixed-n20-m10-k2-s{seed}" for seed in SEEDS):
            runs.append(solve(name, "front --all", method))
            verify(name, "front --all", runs[-1], solve(name, "front --all", "auto"))
        means = (f"{mean(run.answer['stats'][key] for run in runs):,.0f}" for key in ("nodes", "pivots"))
        print_row(f"The mean of {len(runs)} seeds of `mixed-n20-m10-k2`", f"`{method}`", *means)


def run(root: Path) -> None:
    print_header("Model", "Method", "Nodes", "Pivots", "Seconds", "MB")
    for family, (command, methods, sizes) in FAMILIES.items():
        going = list(methods)
        for name in (f"{family}-{size}-s1" for size in sizes.split()):
            if not going:
                break
            auto = solve(name, command, "auto")
            for method in tuple(going):
                published = solve(name, command, method)
                print_run(name, method, published)
                if published.complete:
                    verify(name, command, published, auto)
                else:
                    going.remove(method)
            print_run(name, "auto", auto)
    print()
    compare_forerunner(root)
