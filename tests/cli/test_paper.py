"""The samples of docs/paper.md, and the command that writes that page."""
import json
import os
import subprocess
import sys
import unittest

from command import SAMPLES, CommandTest

ROOT = SAMPLES.parent


def files_of(name):
    return [SAMPLES / "paper" / name / f"{side}.draw" for side in "ab"]


def generated(page, part):
    return page.read_text(encoding="utf-8").split(f"generated: {part} -->")[1].split("<!--")[0]


def counts(result):
    kinds = [vertex["kind"] for vertex in result["vertices"]]
    return len(result["segments"]), kinds.count("singular"), kinds.count("isolated")


def with_u_range_times(factor, path):
    """The text of a sample, whose knots in u are its second paragraph."""
    parts = path.read_text().split("\n\n")
    knots = [line.split() for line in parts[1].splitlines()]
    parts[1] = "\n".join(f"{float(knot) * factor!r} {times}" for knot, times in knots)
    return "\n\n".join(parts)


class Paper(CommandTest):
    pairs = json.loads((SAMPLES / "paper" / "pairs.json").read_text())

    def test_zoom_gives_the_true_counts_of_all_nine_pairs(self):
        self.assertEqual(len(self.pairs), 9)
        for pair in self.pairs:
            with self.subTest(pair["name"]):
                self.assertEqual(counts(self.json("intersect", *files_of(pair["name"]))),
                                 (pair["segments"], pair["singular"], pair["isolated"]))

    def test_the_papers_exact_curves_have_them_and_the_same_length(self):
        for pair in self.pairs:
            with self.subTest(pair["name"]):
                exact, zoom = (self.json("intersect", *files_of(pair["name"]), *words)
                               for words in (("--method", "paper", "--exact"), ()))
                self.assertEqual(counts(exact),
                                 (pair["segments"], pair["singular"], pair["isolated"]))
                self.assertLess(max(part["error"]
                                    for part in exact["segments"] + exact["vertices"]), 1e-7)
                self.assertAlmostEqual(*(sum(part["length"] for part in result["segments"])
                                         for result in (exact, zoom)), delta=1e-6)
        self.refused("need --method paper", "intersect", *files_of("1-four-loops"), "--exact",
                     status=2)

    def test_the_papers_method_gives_them_too_on_a_long_domain(self):
        for pair in self.pairs:
            with self.subTest(pair["name"]):
                a, b = files_of(pair["name"])
                (self.folder / "long.draw").write_text(with_u_range_times(1000, a))
                result = self.json("intersect", "long.draw", b, "--method", "paper")
                self.assertGreater(max(abs(cell["uv"][0]) for cell in result["cells"]), 100)
                self.assertEqual(
                    counts(result),
                    (pair["segments_cut_at_seams_of_a"], pair["singular"], pair["isolated"]))

    def test_the_papers_segments_are_point_sets_and_wires(self):
        result = self.json("intersect", *files_of("4-pipe-through-pipe"), "--method", "paper",
                           "--brep", "wires.brep")
        sets = [set(segment["cells"]) for segment in result["segments"]]
        self.assertEqual(len(sets), 3)
        self.assertTrue(all(sets))
        self.assertEqual(len(set.union(*sets)), sum(map(len, sets)))
        self.assertGreater(result["stages"]["mapper"], 0)
        self.assertGreater(result["stages"]["refinement"], 0)
        wires = (self.folder / "wires.brep").read_text().splitlines().count("Wi")
        self.assertEqual(wires, 2 + 3)  # each face has one too

    def test_the_page_shows_what_the_method_does_today(self):
        parts = ("depths", "overlaps")
        subprocess.run([sys.executable, ROOT / "scripts" / "paper_report.py", "--mssi",
                        os.environ["MSSI"], "--into", self.folder, "--only", *parts], check=True)
        for part in parts:
            self.assertEqual(generated(self.folder / "paper.md", part),
                             generated(ROOT / "docs" / "paper.md", part))


if __name__ == "__main__":
    unittest.main()
