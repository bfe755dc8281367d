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


class Paper(CommandTest):
    def test_zoom_gives_the_true_counts_of_all_nine_pairs(self):
        pairs = json.loads((SAMPLES / "paper" / "pairs.json").read_text())
        self.assertEqual(len(pairs), 9)
        for pair in pairs:
            with self.subTest(pair["name"]):
                result = self.json("intersect", *files_of(pair["name"]))
                kinds = [vertex["kind"] for vertex in result["vertices"]]
                self.assertEqual(
                    (len(result["segments"]), kinds.count("singular"), kinds.count("isolated")),
                    (pair["segments"], pair["singular"], pair["isolated"]))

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
        subprocess.run([sys.executable, ROOT / "scripts" / "paper_report.py", "--mssi",
                        os.environ["MSSI"], "--into", self.folder], check=True)
        for part in ("depths", "overlaps", "figures"):
            self.assertEqual(generated(self.folder / "paper.md", part),
                             generated(ROOT / "docs" / "paper.md", part))


if __name__ == "__main__":
    unittest.main()
