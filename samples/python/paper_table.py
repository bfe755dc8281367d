"""Prints the Mapper paper's comparison table for the nine pairs of samples/paper/.

It needs OCCT, but none of its bindings. Counts are segments / junctions / isolated points. The
paper's method cuts segments at the seams of A only, so it has true counts of its own.
"""

import json
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import mssi

PAIRS = Path(__file__).resolve().parent.parent / "paper"


def flat_knots(table: NDArray[np.float64], degree: int, periodic: bool) -> NDArray[np.float64]:
    """From rows of a knot and its multiplicity. A periodic direction runs on at both ends."""
    repeats = table[:, 1].astype(int)
    knots = np.repeat(table[:, 0], repeats)
    if not periodic:
        return knots
    period, ends, more = knots[-1] - knots[0], repeats[0], degree + 1 - repeats[0]
    return np.hstack([knots[-ends - more : -ends] - period, knots, knots[ends:][:more] + period])


def read_surface(file: Path) -> mssi.Surface:
    """A B-spline surface as DRAW saves it."""
    words = file.read_text().split()
    head, numbers = [int(word) for word in words[2:12]], np.array(words[12:-1], float)
    rational, periodic = any(head[:2]), (bool(head[2]), bool(head[3]))
    degrees, (rows, columns), u_knot_count = head[4:6], head[6:8], head[8]
    net, rest = np.split(numbers, [rows * columns * (3 + rational)])
    net = net.reshape(rows, columns, -1)
    tables = np.split(rest.reshape(-1, 2), [u_knot_count])
    knots = [flat_knots(tables[i], degrees[i], periodic[i]) for i in range(2)]
    return mssi.Surface(net[..., :3], knots, degrees, net[..., 3] if rational else None, periodic)


def counts(answer: mssi.Answer) -> str:
    if answer.ending != "finished":
        return answer.ending
    return f"{len(answer.segments)} / {answer.junction_count} / {answer.isolated_count}"


def main() -> None:
    print("| Pair | True, cut at A's seams | Paper | True | mssi | OCCT | ms: paper, mssi, OCCT |")
    print("|---" * 7 + "|")
    for pair in json.loads((PAIRS / "pairs.json").read_text()):
        a, b = (read_surface(PAIRS / pair["name"] / f"{side}.draw") for side in "ab")
        ours, paper, occt = mssi.compare(a, b, with_paper=True).answers
        points = f"{pair['singular']} / {pair['isolated']}"
        cells = [pair["name"], f"{pair['segments_cut_at_seams_of_a']} / {points}", counts(paper)]
        cells += [f"{pair['segments']} / {points}", counts(ours), counts(occt)]
        cells.append(", ".join(f"{1e3 * answer.seconds:.1f}" for answer in (paper, ours, occt)))
        print("|", " | ".join(cells), "|")


if __name__ == "__main__":
    main()
