#!/usr/bin/env python3
"""Repeats the Mapper paper's experiments, and rewrites the tables and figures of docs/paper.md."""

import argparse
import json
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "samples" / "paper"

# What the paper says of its own pairs, by example: its segments and OCCT's, and its points.
PUBLISHED_SEGMENTS = {3: (7, 7), 8: (8, 4), 9: (8, 4)}
PUBLISHED_POINTS = dict(enumerate([3214, 2176, 1851, 1902, 3318, 2650, 5352, 4772, 6284], 1))

PICTURED = (3, 8, 9)  # the examples that the paper compares with OCCT
EXACT = ("--method", "paper", "--exact")
PANELS = ("paper-space", "occt-space", "paper-a", "occt-a")
DEPTHS = range(6, 11)
DEFAULT_DEPTH = 10
TIMED_RUNS = 3
OVERLAPS = ("0.1", "0.2", "0.3", "0.4")
CLOUD_DELTA = "0.08"  # the paper's 4 (noise + step / 2)
CLOUD_COUNTS = (4, 1, 0, 1)  # paths, cycles, isolated and singular nodes, by construction

Record = dict[str, Any]  # a JSON object
Counts = tuple[int | None, ...]
Rows = list[Sequence[object]]


class Experiments:
    def __init__(self, command: Path, figures: Path):
        self.command, self.figures = command, figures
        self.pairs = json.loads((SAMPLES / "pairs.json").read_text())
        self.paper = {
            (pair["name"], depth): self.on_pair(
                "intersect", pair, "--method", "paper", "--depth", str(depth))
            for pair in self.pairs for depth in DEPTHS
        }

    def run(self, *arguments: str | Path) -> Record:
        done = subprocess.run([self.command, *arguments, "--json", "-"], stdout=subprocess.PIPE)
        if done.returncode != 0:
            sys.exit(f"mssi {arguments[0]} {arguments[1]} ended with status {done.returncode}")
        record: Record = json.loads(done.stdout)
        return record

    def on_pair(self, subcommand: str, pair: Record, *options: str | Path) -> Record:
        folder = SAMPLES / pair["name"]
        return self.run(subcommand, folder / "a.draw", folder / "b.draw", *options)

    def counts_table(self) -> str:
        rows: Rows = [
            ["Pair", "Published", "True, cut at A's seams", "`paper`",
             "True, cut at all seams", "`paper --exact`", "`zoom`", "OCCT, published", "OCCT"]]
        for number, pair in enumerate(self.pairs, 1):
            comparison = self.on_pair("compare", pair)
            occt = comparison["occt"]["measures"]
            published = PUBLISHED_SEGMENTS.get(number, ("", ""))
            by_a, by_all = truth(pair, "segments_cut_at_seams_of_a"), truth(pair, "segments")
            rows.append([
                f"{number}. {pair['description']}", published[0],
                spelled(by_a), judged(counts(self.paper[pair["name"], DEFAULT_DEPTH]), by_a),
                spelled(by_all), judged(counts(self.on_pair("intersect", pair, *EXACT)), by_all),
                judged(counts(comparison["result"]), by_all), published[1],
                spelled((occt["segments"], occt["junctions"], occt["isolated_points"])),
            ])
        version = subprocess.check_output([self.command, "--version"], text=True).strip()
        return table(rows) + f"\n\nMeasured with {version}."

    def exact_table(self) -> str:
        rows: Rows = [["Pair", "Error", "Distance", "IntPatch's distance", "Largest corner",
                       "IntPatch's corner", "Time, ms", "IntPatch's time, ms"]]
        for number, pair in enumerate(self.pairs, 1):
            both = self.on_pair("compare", pair, *EXACT, "--repeat", str(TIMED_RUNS))
            parts = both["result"]["segments"] + both["result"]["vertices"]
            sides = [both[by]["measures"] for by in ("mssi", "occt")]
            rows.append([number, f"{max(part['error'] for part in parts):.1e}",
                         *(f"{side['distance']:.1e}" if side["components"] else "finds nothing"
                           for side in sides),
                         *(f"{side['corner_degrees']:.1f}°" for side in sides),
                         *(f"{1000 * side['seconds']:.0f}" for side in sides)])
        return table(rows) + f"\n\nThe best of {TIMED_RUNS} runs, on one thread of: {processor()}."

    def beside_table(self) -> str:
        rows: Rows = [["Pair", "`paper --exact`", "IntPatch", "`paper --exact` on A",
                       "IntPatch on A"]]
        for number, pair in enumerate(self.pairs, 1):
            with tempfile.TemporaryDirectory() as folder:
                self.on_pair("compare", pair, *EXACT, "--no-titles", "--figures", folder)
                for panel in PANELS:
                    shutil.copyfile(Path(folder, f"{panel}.svg"),
                                    self.figures / f"{number}-{panel}.svg")
            rows.append([number, *(f"![Pair {number}, {panel}](figures/{number}-{panel}.svg)"
                                   for panel in PANELS)])
        return table(rows)

    def depth_table(self) -> str:
        rows: Rows = [
            ["Pair"] + [f"Depth {depth}" for depth in DEPTHS]]
        for number, pair in enumerate(self.pairs, 1):
            by_a = truth(pair, "segments_cut_at_seams_of_a")
            rows.append([number] + [judged(counts(self.paper[pair["name"], depth]), by_a)
                                    for depth in DEPTHS])
        return table(rows)

    def time_table(self) -> str:
        stages = ("subdivision", "mapper", "refinement")
        rows: Rows = [
            ["Pair", "Points, published", "Points", "Subdivision, ms", "Initial graph, ms",
             "Refinement, ms"]]
        for number, pair in enumerate(self.pairs, 1):
            runs = [self.on_pair("intersect", pair, "--method", "paper") for _ in range(TIMED_RUNS)]
            points = len({tuple(cell["uv"]) for cell in runs[0]["cells"]})
            seconds = [min(run["stages"][stage] for run in runs) for stage in stages]
            rows.append([number, PUBLISHED_POINTS[number], points]
                        + [f"{1000 * stage:.2f}" for stage in seconds])
        return table(rows) + f"\n\nThe best of {TIMED_RUNS} runs, on one thread of: {processor()}."

    def pair_figures(self) -> str:
        lines = []
        for number in PICTURED:
            pair = self.pairs[number - 1]
            name = f"paper-{number}.svg"
            self.on_pair("compare", pair, "--method", "paper", "--steps", self.figures / name)
            lines.append(f"Pair {number}, {pair['description']}:")
            lines.append(f"![The steps of the paper's method on pair {number}](figures/{name})")
        return "\n\n".join(lines)

    def overlap_table(self) -> str:
        rows: Rows = [
            ["Overlap", "Intervals", "Initial nodes", "Nodes", "Edges",
             "Paths / cycles / isolated / singular", "Figure"]]
        for overlap in OVERLAPS:
            name = f"cloud-{overlap}.svg"
            graph = self.run("mapper", SAMPLES / "cloud.csv", "--delta", CLOUD_DELTA, "--overlap",
                             overlap, "--keep-spurs", "--svg", self.figures / name)
            kinds = [piece["kind"] for piece in graph["pieces"]]
            found = (*map(kinds.count, ("path", "cycle", "isolated")),
                     sum(node["singular"] for node in graph["nodes"]))
            rows.append([overlap, graph["intervals"], graph["initial_nodes"], len(graph["nodes"]),
                         len(graph["edges"]), judged(found, CLOUD_COUNTS),
                         f"[SVG](figures/{name})"])
        return table(rows) + f"\n\nThe true counts are {spelled(CLOUD_COUNTS)}."


def counts(result: Record) -> Counts:
    kinds = [vertex["kind"] for vertex in result["vertices"]]
    return len(result["segments"]), kinds.count("singular"), kinds.count("isolated")


def truth(pair: Record, segments: str) -> Counts:
    return pair[segments], pair["singular"], pair["isolated"]


def spelled(numbers: Counts) -> str:
    return " / ".join("?" if number is None else str(number) for number in numbers)


def judged(found: Counts, expected: Counts) -> str:
    return spelled(found) + ("" if found == expected else " **wrong**")


def table(rows: Rows) -> str:
    rows = [rows[0], ["---"] * len(rows[0]), *rows[1:]]
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in rows)


def processor() -> str:
    listing = Path("/proc/cpuinfo")
    named = listing.exists() and re.search(r"model name\s*: (.*)", listing.read_text())
    return named[1] if named else platform.processor() or platform.machine()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mssi", type=Path, default=ROOT / "build" / "bin" / "mssi",
                        help="the command to run (default: build/bin/mssi)")
    parser.add_argument("--into", type=Path, default=ROOT / "docs",
                        help="the folder to write to (default: docs)")
    parser.add_argument("--only", nargs="+", metavar="PART",
                        help="rewrite only the parts of the page with these names")
    options = parser.parse_args()
    if not options.mssi.is_file():
        sys.exit(f"{options.mssi} is missing; run scripts/build.sh first")
    (options.into / "figures").mkdir(parents=True, exist_ok=True)
    experiments = Experiments(options.mssi.resolve(), options.into / "figures")
    parts = {"counts": experiments.counts_table, "depths": experiments.depth_table,
             "times": experiments.time_table, "figures": experiments.pair_figures,
             "exact": experiments.exact_table, "beside": experiments.beside_table,
             "overlaps": experiments.overlap_table}
    names = "|".join(options.only or parts)
    page = re.sub(rf"(<!-- generated: ({names}) -->\n).*?(<!-- end -->)",
                  lambda found: f"{found[1]}{parts[found[2]]()}\n{found[3]}",
                  (ROOT / "docs" / "paper.md").read_text(encoding="utf-8"), flags=re.DOTALL)
    (options.into / "paper.md").write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
