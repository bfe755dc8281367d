"""`mssi fuse`, `cut`, `common` and `split`, and `mssi compare --operation`."""
import json
import math
import re
import subprocess
import unittest
from xml.etree import ElementTree

from command import SAMPLES, CommandTest

# Two pipes of radius 1 and length 4, whose axes cross at a right angle.
PIPES = SAMPLES / "pipes/a.brep", SAMPLES / "pipes/b.brep"
PIPE, COMMON = 4 * math.pi, 16 / 3
PLATE, PLANE = SAMPLES / "plate.step", SAMPLES / "plane.draw"
TOO_LITTLE_WORK = "--max-work", 20


class Operations(CommandTest):
    def test_the_volumes_are_those_of_the_formulas(self):
        for name, solids, volume in (("fuse", 1, 2 * PIPE - COMMON), ("cut", 2, PIPE - COMMON),
                                     ("common", 1, COMMON), ("split", 3, PIPE)):
            with self.subTest(name):
                result = self.json(name, *PIPES, "--threads", 2)
                self.assertEqual((result["operation"], result["solids"]), (name, solids))
                self.assertAlmostEqual(result["volume"], volume, delta=1e-5)
                self.assertTrue(1e-7 <= result["largest_tolerance"] < 1e-5)

    def test_both_files_read_back_as_the_result(self):
        said = self.mssi("common", *PIPES, "--brep", "r.brep", "--step-file", "r.step").stdout
        self.assertRegex(said, r"^1 solid, \d+ faces in .*\nVolume 5\.3333\d+, largest tolerance")
        for name in "r.brep", "r.step":
            halves = self.json("split", name, PLANE)
            self.assertEqual(halves["solids"], 2)
            self.assertAlmostEqual(halves["volume"], COMMON, delta=1e-4)
            self.assertEqual(halves.get("unit"), "mm" if name == "r.step" else None)

    def test_an_empty_result_is_an_answer(self):
        result = self.json("cut", PIPES[0], PIPES[0], "--contact", 1e-5, "--brep", "r.brep",
                           "--step-file", "r.step")
        self.assertEqual([result[key] for key in ("done", "faces", "volume", "contact")],
                         [True, 0, 0, 1e-5])
        self.assertIn("END-ISO-10303-21", (self.folder / "r.step").read_text())

    def test_a_failed_result_writes_no_shape_and_replays(self):
        earlier = self.file("r.brep", "earlier")
        done = self.mssi("cut", *PIPES, *TOO_LITTLE_WORK, "--brep", earlier,
                         "--step-file", "r.step", "--json", "-", "--replay", "call", status=3)
        result = json.loads(done.stdout)
        self.assertFalse(result["done"])
        self.assertEqual(done.stderr, f"mssi: there is no result: {result['message']}\n")
        self.assertEqual(earlier.read_text(), "earlier")
        self.assertFalse((self.folder / "r.step").exists())
        again = subprocess.run(["sh", self.folder / "call/replay.sh"], capture_output=True,
                               text=True)
        self.assertEqual((again.returncode, again.stdout, again.stderr), (3, "", done.stderr))

    def test_mistakes_are_named(self):
        line = self.file("line.draw", "DrawTrSurf_Curve\n8 0 1\n1 0 0 0 1 0 0\n0\n")
        self.refused("line.draw: has an edge", "cut", PLATE, line)
        self.refused("line.draw: has an edge", "cut", line, PLATE)
        self.refused("is an input", "fuse", PLATE, line, "--step-file", line)
        self.refused("expected 2 files", "fuse", PLATE, status=2)


class Comparison(CommandTest):
    def test_both_engines_agree_on_a_plain_pair(self):
        # The pipe, moved to where it crosses the wall of the plate's bore.
        pipe = self.file("pipe.brep", re.sub(r"(Locations \d+\s+1\s+1\s+0\s+0\s+)0", r"\g<1>8.3",
                                             PIPES[0].read_text()))
        both = self.json("compare", "--operation", "common", PLATE, pipe, "--brep", "all.brep")
        self.assertTrue(PIPE / 2 < both["mssi"]["volume"] < 0.9 * PIPE)
        ours, theirs = both["mssi"], both["occt"]
        for key in "done", "valid", "solids":
            self.assertEqual((ours[key], theirs[key]), (1, 1))
        self.assertAlmostEqual(ours["volume"] / theirs["volume"], 1, delta=1e-5)
        self.assertEqual(len(self.json("info", "all.brep")["faces"]),
                         7 + 3 + ours["faces"] + theirs["faces"])

    def test_occt_may_time_out(self):
        said = self.mssi("compare", "--operation", "common", *PIPES, "--time-limit", 1e-9,
                         "--svg", "both.svg").stdout
        self.assertRegex(said, r"done +yes +no\n(.*\n)*volume +5\.3333\d+ +-\n")
        self.assertIn("OCCT timed out", said)
        figure = ElementTree.parse(self.folder / "both.svg")
        ours, theirs = figure.findall(".//*[@class='solid']")
        self.assertEqual((len({facet.get("fill") for facet in ours}) > 10, len(theirs)), (True, 0))

    def test_the_status_is_about_mssi(self):
        both = self.json("compare", "--operation", "cut", *PIPES, *TOO_LITTLE_WORK,
                         "--time-limit", 1e-9, status=3)
        self.assertEqual((both["mssi"]["done"], both["mssi"]["ending"]), (False, "unresolved"))

    def test_mistakes_are_named(self):
        self.refused("not 'split'", "compare", "--operation", "split", *PIPES, status=2)
        self.refused("--html does not go", "compare", "--operation", "cut", *PIPES, "--html", "r",
                     status=2)


if __name__ == "__main__":
    unittest.main()
