"""Our corners of continuous fronts against those of Bensolve, one thread each."""

import tempfile
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from statistics import geometric_mean

import numpy as np

from bench import bensolve
from bench.instance import Form, Instance, read_instance
from bench.program import Run, cases, generate, print_header, print_row, typical

MODELS = [f"shared-{size}-k{k}-s1" for size in ("n50-m10", "n1000-m50") for k in range(2, 7)]
CAP = 60.0


def as_vlp(instance: Instance) -> str:
    """The linear program in y = t x and t = 1 / D(x) (Charnes and Cooper, 1962)."""

    def entries(kind: str, forms: list[Form]) -> list[str]:
        return [f"{kind} {i} {j} {c}" for i, form in enumerate(forms, 1) for j, c in enumerate(form, 1) if c]

    rows = [[*form[:-1], -limit] for form, _, limit in instance.rows] + [instance.ratios[0][1]]
    matrix, objectives = entries("a", rows), entries("o", [top for top, _ in instance.ratios])
    head = f"p vlp max {len(rows)} {instance.size + 1} {len(matrix)} {len(instance.ratios)} {len(objectives)}"
    limits = [f"i {i} u 0" for i in range(1, len(rows))] + [f"i {len(rows)} s 1"]
    bounds = [f"j {j + 1} l 0" for j in range(instance.size + 1)]
    return "\n".join([head, *matrix, *objectives, *limits, *bounds, "e", ""])


def check_solutions(instance: Instance, run: Run) -> None:
    for solution in run.answer["solutions"]:
        x = {int(name[1:]) - 1: Fraction(value) for name, value in solution["x"].items()}

        def at(form: Form, x: dict[int, Fraction] = x) -> Fraction:
            return sum((form[j] * value for j, value in x.items()), Fraction(form[-1]))

        is_feasible = min(x.values(), default=0) >= 0 and all(at(form) <= limit for form, _, limit in instance.rows)
        values = [str(at(top) / at(bottom)) for top, bottom in instance.ratios]
        if not is_feasible or values != solution["objectives"]:
            raise SystemExit("a solution of ours fails the exact check")


def check_against(ours: Run, corners: list[list[float]]) -> str:
    """Both sets of corners must have the same best value for any positive weights."""
    sign = 1 if ours.answer["objectives"][0]["sense"] == "max" else -1
    own = sign * np.array([[float(value) for value in point] for point in ours.points()])
    weights = np.random.default_rng(1).dirichlet(np.full(own.shape[1], 0.5), 2000).T
    lead = (own @ weights).max(axis=0) - (sign * np.array(corners) @ weights).max(axis=0)
    tolerance = 1e-5 * np.abs(own).max()
    if ours.complete and lead.min() < -tolerance:
        raise SystemExit("the peer has a corner beyond our front")
    return f"{len(corners):,}" + (", and part of the front is missing" if lead.max() > tolerance else "")


def our_runs(root: Path, folder: Path) -> Iterator[tuple[str, Run, Path]]:
    """Each case's name, our checked answer, and the peer's file."""
    limit = ("--time-limit", str(CAP))
    for name in MODELS:
        instance = read_instance(text := generate(name))
        (folder / "model.lp").write_text(text)
        (folder / "model.vlp").write_text(as_vlp(instance))
        ours = typical("front", folder / "model.lp", *limit)
        check_solutions(instance, ours)
        yield name, ours, folder / "model.vlp"
    for case in cases(root, "vlp"):
        ours = typical("front", case.model, *limit)
        case.verify(ours)
        # Bensolve insists on the right counts, which one of these files lacks.
        lines = case.model.read_text().splitlines()
        head = next(at for at, line in enumerate(lines) if line.startswith("p "))
        words = lines[head].split()
        words[5], words[7] = (str(sum(line.startswith(kind) for line in lines)) for kind in ("a ", "o "))
        (folder / "model.vlp").write_text("\n".join([" ".join(words), *lines[head + 1 :], ""]))
        yield case.model.stem, ours, folder / "model.vlp"


def run(root: Path) -> None:
    print_header("Case", "Corners", "Paretio, s", "MB", "Bensolve, s", "Algorithm", "Its corners", "Ratio")
    ratios = []
    both_finished = []
    with tempfile.TemporaryDirectory() as folder:
        for name, ours, file in our_runs(root, Path(folder)):
            peers: dict[str, bensolve.PeerRun] = {}
            for algorithm in bensolve.ALGORITHMS:
                # An algorithm that cannot win need not finish.
                cap = min([CAP, *(peer.seconds for peer in peers.values())])
                peers[algorithm] = bensolve.solve(file, algorithm, cap)
            best = min(peers, key=lambda algorithm: (peers[algorithm].corners is None, peers[algorithm].seconds))
            peer = peers[best]
            if peer.corners and not ours.complete:
                raise SystemExit(f"{name}: the peer finished, and we did not")
            ratios.append(min(peer.seconds, CAP) / min(ours.seconds, CAP))
            if peer.corners:
                both_finished.append(ratios[-1])
                theirs = [f"{peer.seconds:.3g}", best, check_against(ours, peer.corners), f"{ratios[-1]:.1f}"]
            else:
                ending = "crashed" if all(each.crashed for each in peers.values()) else "capped"
                theirs = [ending, "", "", f"over {ratios[-1]:.1f}" if ours.complete else "1"]
            corners = f"{'' if ours.complete else 'over '}{len(ours.answer['solutions']):,}"
            seconds = f"{ours.seconds:.3g}" if ours.complete else "capped"
            print_row(f"`{name}`", corners, seconds, f"{ours.megabytes:.0f}", *theirs)
    print(f"\nGeometric mean: {geometric_mean(ratios):.1f} times as fast, with a capped run as {CAP:.0f} s.")
    print(f"On the {len(both_finished)} cases that both finish: {geometric_mean(both_finished):.1f} times.")
