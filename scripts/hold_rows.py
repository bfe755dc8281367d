#!/usr/bin/env python3
"""Fails if a judge's verdict on some trial is worse than the one on record."""

from __future__ import annotations

import argparse
import ast
import csv
import sys
from pathlib import Path

Verdicts = dict[str, str]

# The columns that name a trial and that hold its verdict. The rest varies from run to run.
NAMES = ("model", "family", "trial", "name")
VERDICTS = ("mssi", "verdict")

# How the lines begin in which a judge sums up.
TOTALS = ("#", "summary")

# Any other verdict, such as a wrong answer, a crash or no verdict at all, is worse than these.
RANKS = {"right": 0, "unresolved": 1, "refused": 1, "failed": 1}


def kept_lines(path: Path) -> list[str]:
    """The part of a judge's output that is put on record."""
    lines = [line for line in path.read_text().splitlines() if not line.startswith(TOTALS)]
    if path.suffix != ".tsv":
        return [line.split(";")[0] for line in lines if "}" in line]
    rows = [row for row in csv.reader(lines, delimiter="\t") if len(row) > 1]
    columns = [i for i, name in enumerate(rows[0] if rows else []) if name in NAMES + VERDICTS]
    return ["\t".join(row[i] for i in columns) for row in rows]


def rank(verdict: str) -> int:
    return RANKS.get(verdict, len(RANKS))


def verdicts(path: Path) -> Verdicts:
    """By trial. Where a judge only counts them, a family's trials are numbered from the best."""
    if path.suffix == ".tsv":
        rows = [line.split("\t") for line in kept_lines(path)[1:]]
        return {" ".join(row[:-1]): row[-1] for row in rows}
    found: Verdicts = {}
    for line in kept_lines(path):
        family, counts = line.split(": ", 1)
        each = [name for name, count in ast.literal_eval(counts).items() for _ in range(count)]
        found |= {f"{family} {i}": name for i, name in enumerate(sorted(each, key=rank))}
    return found


def holds(record: Path, output: Path) -> bool:
    known, found = verdicts(record), verdicts(output)
    worse = [name for name in known if rank(found.get(name, "missing")) > rank(known[name])]
    for name in worse:
        print(f"{record.name}: {name} was {known[name]}, and is {found.get(name, 'missing')}")
    print(f"{record.name}: {len(worse)} of {len(known)} trials are worse")
    return not worse


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", type=Path, help="the folder of the records")
    parser.add_argument("outputs", type=Path, help="the judges' outputs, under the same names")
    parser.add_argument("--update", action="store_true", help="put the outputs on record")
    asked = parser.parse_args()
    held = True
    for record in sorted(asked.rows.iterdir()):
        held &= holds(record, asked.outputs / record.name)
        if asked.update:
            record.write_text("\n".join(kept_lines(asked.outputs / record.name)) + "\n")
    return 0 if held or asked.update else 1


if __name__ == "__main__":
    sys.exit(main())
