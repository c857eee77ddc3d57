"""Our time against the peer's, on ratio models, one thread each."""

import tempfile
from pathlib import Path
from statistics import geometric_mean

from bench import highs_zones
from bench.instance import Instance, read_instance
from bench.program import Point, Run, generate, print_header, print_row, typical

MODELS = (
    "mixed-n60-m10-k2-s1",
    "mixed-n100-m10-k2-s1",
    "mixed-n30-m5-k3-s1",
    "budget-n100-m2-k2-s1",
    "assign-n100-m10-k2-s1",
)
CAP = 60.0


def checked_front(instance: Instance, run: Run) -> set[Point]:
    """Our points, from the solutions themselves. They must be feasible and dominate none of each other."""
    xs = [[int(s["x"].get(f"x{j + 1}", 0)) for j in range(instance.size)] for s in run.answer["solutions"]]
    front = {instance.values(x) for x in xs}
    stated = {tuple(instance.sign * value for value in point) for point in run.points()}
    dominated = any(a != b and highs_zones.covers(a, b) for a in front for b in front)
    if not run.complete or not all(map(instance.is_feasible, xs)) or front != stated or dominated:
        raise SystemExit("our answer fails the exact check")
    return front


def judge(peer: highs_zones.PeerRun, front: set[Point]) -> str:
    if not all(any(highs_zones.covers(ours, point) for ours in front) for point in peer.points):
        raise SystemExit("the peer found a feasible point that our front does not cover")
    missing = len(front - set(peer.points))
    if peer.capped:
        return f"capped, with {len(front) - missing} of the points"
    return f"lacks {missing} points" if missing else "the same"


def run(_cases: Path) -> None:
    print_header("Model", "Points", "Paretio, ms", "HiGHS, s", "Formulation", "Ratio", "The peer's front")
    ratios = []
    for name in MODELS:
        with tempfile.NamedTemporaryFile("w", suffix=".lp") as file:
            file.write(text := generate(name))
            file.flush()
            ours = typical("front", Path(file.name))
        instance = read_instance(text)
        front = checked_front(instance, ours)
        peers: dict[str, highs_zones.PeerRun] = {}
        for formulation in highs_zones.FORMULATIONS:
            # A formulation that cannot win need not finish.
            cap = min([CAP, *(peer.seconds for peer in peers.values())])
            peers[formulation] = highs_zones.solve(instance, formulation, cap)
        verdicts = {formulation: judge(peer, front) for formulation, peer in peers.items()}
        best = min(peers, key=lambda formulation: (peers[formulation].seconds, peers[formulation].capped))
        ratios.append(peers[best].seconds / ours.seconds)
        ratio = f"{'over ' if peers[best].capped else ''}{ratios[-1]:,.0f}"
        times = f"{1000 * ours.seconds:.1f}", f"{peers[best].seconds:.2f}"
        print_row(f"`{name}`", len(front), *times, best, ratio, verdicts[best])
    print(f"\nGeometric mean: {geometric_mean(ratios):,.0f} times as fast.")
