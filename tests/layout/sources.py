"""The project's C and C++ sources, as lines of code."""

import re
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

LITERAL = r""""(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"""
COMMENT_OR_LITERAL = re.compile(rf"//.*|/\*[\s\S]*?\*/|({LITERAL})")


def sources(tree):
    """The files below a folder, each by its path from the root."""
    endings = {".c", ".h", ".cpp", ".hxx"}
    return sorted(p.relative_to(ROOT) for p in (ROOT / tree).rglob("*") if p.suffix in endings)


def matches(pattern, text):
    """Yields the line number and the first group of each match outside the comments."""
    code = COMMENT_OR_LITERAL.sub(lambda found: found[1] or "\n" * found[0].count("\n"), text)
    for number, line in enumerate(code.split("\n"), 1):
        for found in re.finditer(pattern, line):
            yield number, found[1]


def text_of(path):
    return (ROOT / path).read_text(encoding="utf-8")
