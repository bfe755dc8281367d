"""`mssi compare`, as a user runs it."""
import csv
import io
import json
import math
import subprocess
import unittest
import xml.etree.ElementTree as ElementTree
from pathlib import Path

from bowls import AWKWARD_NAME, MSSI, Folder


class OnePair(Folder):
    def report(self, name, *words):
        return json.loads(self.compare(name, "plane.draw", "--json", "-", *words).stdout)

    def test_both_find_a_circle(self):
        report = self.report("loop.draw")
        for by in ("mssi", "occt"):
            measures = report[by]["measures"]
            self.assertEqual(report[by]["ending"], "finished")
            self.assertAlmostEqual(measures["length"], math.pi, delta=1e-5)
            self.assertEqual([measures[key] for key in ("components", "junctions", "lone_length")],
                             [1, 0, 0])
            self.assertLess(measures["corner_degrees"], 1)
            self.assertLess(measures["distance"], 1e-6)
            self.assertGreater(measures["poles"], 4)
            self.assertGreater(measures["seconds"], 0)

    def test_an_infinite_face_does_not_set_the_resolution(self):
        samples = Path(__file__).parents[2] / "samples"
        done = self.compare(str(samples / "plate.step"), str(samples / "plane.draw"), "--json", "-")
        report = json.loads(done.stdout)
        self.assertGreater(report["resolution"], 1e-3)
        self.assertEqual(report["mssi"]["lone"], [])

    def test_a_crossing_is_a_junction(self):
        ours = self.report("saddle.draw")["mssi"]
        self.assertEqual(sorted(joint["valence"] for joint in ours["joints"]), [1, 1, 1, 1, 4])
        self.assertEqual(ours["measures"]["junctions"], 1)
        self.assertAlmostEqual(ours["measures"]["length"], 4 * math.hypot(1, 1 / 1.2), delta=1e-6)

    def test_the_loop_that_occt_lacks_is_lone(self):
        report = self.report("tiny.draw")
        self.assertEqual(report["occt"]["measures"]["segments"], 0)
        [stretch] = report["mssi"]["lone"]
        self.assertAlmostEqual(stretch["length"], 2e-3 * math.pi, delta=1e-6)
        self.assertIn("only mssi", self.compare("tiny.draw", "plane.draw").stdout)

    def test_the_point_that_occt_lacks_is_lone(self):
        [point] = self.report("touch.draw")["mssi"]["lone"]
        self.assertIsNone(point["segment"])
        self.assertLess(math.dist(point["from"], (0.21, 0.13, 0)), 1e-7)

    def test_an_overlap_is_counted(self):
        self.assertEqual(self.report("plane.draw")["mssi"]["measures"]["overlaps"], 1)

    def test_a_time_out_is_reported_and_claims_nothing(self):
        report = self.report("loop.draw", "--time-limit", "1e-9", "--html", "page.html")
        self.assertEqual(report["occt"]["ending"], "timed out")
        self.assertIsNone(report["occt"]["measures"]["segments"])
        self.assertIsNone(report["mssi"]["measures"]["lone_length"])
        self.assertEqual(report["mssi"]["measures"]["segments"], 1)
        self.assertIn("timed out", self.read("page.html"))

    def test_the_papers_method_is_named(self):
        ours = self.report("loop.draw", "--method", "paper", "--depth", "6")["mssi"]
        self.assertEqual((ours["name"], ours["measures"]["segments"]), ("mssi (paper)", 1))

    def test_the_brep_file_has_both_sets_of_wires(self):
        report = self.report("saddle.draw", "--brep", "both.brep")
        segments = sum(report[by]["measures"]["segments"] for by in ("mssi", "occt"))
        outlines_of_the_inputs = 2
        self.assertEqual(self.read("both.brep").split().count("Wi"),
                         segments + outlines_of_the_inputs)

    def test_figures_are_well_formed_and_keep_names_as_text(self):
        for name in (AWKWARD_NAME, "touch.draw", "apart.draw"):
            self.compare(name, "plane.draw", "--svg", "panels.svg", "--steps", "steps.svg")
            self.assertIn(name, "".join(ElementTree.fromstring(self.read("panels.svg")).itertext()))
            self.assertIn("Mapper graph",
                          "".join(ElementTree.fromstring(self.read("steps.svg")).itertext()))
            for figure in ("panels.svg", "steps.svg"):
                self.assertNotRegex(self.read(figure), r"(?i)\b(nan|inf)\b")

    def test_mistakes_are_named(self):
        before = self.read("loop.draw")
        for words, status, cause in [
            (["loop.draw"], 2, "--help"),
            (["loop.draw", "plane.draw", "--csv", "x"], 2, "--batch"),
            (["loop.draw", "plane.draw", "--time-limit", "-1"], 2, "--time-limit"),
            (["loop.draw", "plane.draw", "--resolution", "0"], 2, "--resolution"),
            (["loop.draw", "missing.draw"], 1, "missing.draw"),
            (["loop.draw", "plane.draw", "--html", "loop.draw"], 1, "loop.draw"),
        ]:
            done = self.compare(*words, status=status)
            self.assertIn(cause, done.stderr)
            self.assertEqual(done.stdout, "")
        self.assertEqual(self.read("loop.draw"), before)


class Batch(Folder):
    def write_list(self, text):
        (self.folder / "list").write_bytes(text.encode())

    def rows(self):
        return list(csv.DictReader(io.StringIO(self.read("out.csv"))))

    def test_a_bad_pair_gets_its_row_and_the_rest_go_on(self):
        self.write_list("\ufeff# pairs\r\nloop.draw  plane.draw\r\n\r\nmissing.draw plane.draw\r\n"
                        f"{AWKWARD_NAME}\tplane.draw")
        done = self.compare("--batch", "list", "--csv", "out.csv", status=1)
        rows = self.rows()
        self.assertEqual([row["mssi_segments"] for row in rows], ["1", "", "4"])
        self.assertIn("missing.draw", rows[1]["error"])
        self.assertEqual(rows[2]["a"], "'" + AWKWARD_NAME)
        self.assertIn("[3/3]", done.stderr)

    def test_a_spreadsheets_list_is_read(self):
        (self.folder / "a, b é.draw").write_text(self.read("saddle.draw"))
        table = [["My pairs"], [], ["case", "B", "A"], ["1.5", "plane.draw", "loop.draw"],
                 ["", "", ""], ["two, more", "plane.draw", "a, b é.draw"]]
        for separator, encoding, words in [(",", "utf-8-sig", ()), ("\t", "utf-16", ()),
                                           (";", "cp1252", ("--encoding", "CP1252"))]:
            with (self.folder / "list").open("w", encoding=encoding, newline="") as file:
                csv.writer(file, delimiter=separator).writerows(table)
            self.compare("--batch", "list", "--csv", "out.csv", *words)
            self.assertEqual([(row["a"], row["mssi_segments"]) for row in self.rows()],
                             [("loop.draw", "1"), ("a, b é.draw", "4")])
        self.assertIn("line 6: a name cannot be decoded",
                      self.compare("--batch", "list", status=1).stderr)

    def test_a_bad_line_is_named(self):
        self.write_list("loop.draw plane.draw\nloop.draw\n")
        self.assertIn("line 2", self.compare("--batch", "list", status=1).stderr)

    def test_a_stopped_run_keeps_its_rows(self):
        count = 2000
        self.write_list(count * "loop.draw plane.draw\n")
        with subprocess.Popen([MSSI, "compare", "--batch", "list", "--csv", "out.csv"],
                              cwd=self.folder, stderr=subprocess.PIPE) as running:
            for _ in range(2):
                running.stderr.readline()
            running.kill()
        self.assertTrue(2 <= len(self.rows()) < count)
        self.assertEqual({row["occt_lone_length"] for row in self.rows()}, {"0"})


if __name__ == "__main__":
    unittest.main()
