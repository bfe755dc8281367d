"""A folder includes only those before it in folders.txt."""

import posixpath
import unittest
from pathlib import Path

from sources import matches, sources, text_of


def orders():
    lines = Path(__file__).with_name("folders.txt").read_text(encoding="utf-8").splitlines()
    entries = [line.split(":") for line in lines if line and not line.startswith("#")]
    return {tree: names.split() for tree, names in entries}


def part_of(path):
    """Its folder. A source and its header outside any folder are a part of their own."""
    return path.split("/")[0] if "/" in path else posixpath.splitext(path)[0]


def backward_includes(files, order):
    """`files` maps the paths within a tree to their text."""
    for path, text in files.items():
        for _, name in matches(r'#\s*include\s*["<](.+?)[">]', text):
            beside = posixpath.normpath(posixpath.join(posixpath.dirname(path), name))
            for target in {beside, name, "include/" + name} & files.keys():
                if order.index(part_of(target)) > order.index(part_of(path)):
                    yield f"{path} includes {name}"


class Folders(unittest.TestCase):
    maxDiff = None

    def test_each_is_listed_and_includes_only_those_before_it(self):
        for tree, order in orders().items():
            with self.subTest(tree):
                files = {p.relative_to(tree).as_posix(): text_of(p) for p in sources(tree)}
                self.assertCountEqual(order, set(map(part_of, files)))
                self.assertEqual(list(backward_includes(files, order)), [])

    def test_a_backward_include_is_found_however_it_is_spelt(self):
        for include in ('"high/b.h"', '"../high/b.h"', "<high/b.h>", '"top.h"'):
            files = {"low/a.c": f"#include {include}", "high/b.h": '#include "low/a.c"'}
            files["top.h"] = '#include "high/b.h"'
            found = list(backward_includes(files, ["low", "high", "top"]))
            self.assertEqual(found, [f"low/a.c includes {include[1:-1]}"])


if __name__ == "__main__":
    unittest.main()
