"""`mssi compare`, as a user runs it."""
import csv
import io
import json
import math
import os
import re
import subprocess
import unittest
import xml.etree.ElementTree as ElementTree
from itertools import combinations
from pathlib import Path

from bowls import AWKWARD_NAME, MSSI, Folder

SAMPLES = Path(__file__).parents[2] / "samples"
SVG = "{http://www.w3.org/2000/svg}"


def curves_in(path):
    """The colour and the corners of each line that is drawn for a segment."""
    return [(line.get("stroke"), [tuple(map(float, corner.split()))
                                  for corner in re.findall(r"[ML]([^ML]+)", line.get("d"))])
            for group in ElementTree.parse(path).iter(f"{SVG}g")
            if group.get("class", "").startswith("segment-")
            for line in group.findall(f"{SVG}path")]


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
            self.assertEqual(measures["poles"] > 4, by == "occt")  # mssi gives the circle
            self.assertGreater(measures["seconds"], 0)

    def test_an_infinite_face_does_not_set_the_resolution(self):
        done = self.compare(str(SAMPLES / "plate.step"), str(SAMPLES / "plane.draw"), "--json", "-")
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
        report = self.report("plane.draw", "--method", "zoom")
        self.assertEqual(report["mssi"]["measures"]["overlaps"], 1)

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

    def test_the_papers_exact_curves_get_no_allowance(self):
        report = self.report("tiny.draw", "--exact", "--depth", "6")
        self.assertEqual(report["paper"]["name"], "mssi (paper, exact)")
        [stretch] = report["paper"]["lone"]
        self.assertAlmostEqual(stretch["length"], 2e-3 * math.pi, delta=1e-6)

    def test_one_run_has_both_methods_and_counts_the_papers_junctions(self):
        report = self.report("saddle.draw")
        self.assertEqual([(report[by]["method"], report[by]["measures"]["junctions"])
                          for by in ("mssi", "paper")], [("zoom", 1), ("paper", 1)])
        self.assertRegex(self.compare("saddle.draw", "plane.draw").stdout,
                         r"^ +mssi +mssi \(paper\) +OCCT IntPatch\n")
        self.assertNotIn("paper", self.report("saddle.draw", "--method", "zoom"))

    def test_the_papers_method_as_printed_has_more_junctions(self):
        pair = [str(SAMPLES / "paper/7-equal-pipes" / name) for name in ("a.draw", "b.draw")]
        merged, literal = (json.loads(self.compare(*pair, "--json", "-", *words).stdout)
                           ["paper"]["measures"]["junctions"] for words in ((), ("--literal",)))
        self.assertEqual(merged, 2)
        self.assertGreater(literal, 2)

    def test_the_contact_distance_reaches_occt(self):
        # The plate's top is at 5.
        (self.folder / "lid").write_text("DrawTrSurf_Plane\n1 0 0 5.001 0 0 1 1 0 0 0 1 0\n0\n")
        for words, length in (((), 0), (("--contact", "0.01"), 140 + 16 * math.pi)):
            done = self.compare(str(SAMPLES / "plate.step"), "lid", "--json", "-", *words)
            self.assertAlmostEqual(json.loads(done.stdout)["occt"]["measures"]["length"], length, 3)

    def test_each_panel_is_a_figure_with_the_same_colours(self):
        pair = [str(SAMPLES / "paper/8-torus-two-eights" / name) for name in ("a.draw", "b.draw")]
        self.compare(*pair, "--figures", "out")
        figures = {path.stem: path for path in (self.folder / "out").iterdir()}
        self.assertEqual(len(figures), 15)
        self.assertFalse(any(".draw" in path.read_text() for path in figures.values()))
        ours = curves_in(figures["zoom-b"])
        self.assertEqual(len({colour for colour, _ in ours}), 4)
        for by in ("paper", "occt"):
            for colour, corners in curves_in(figures[f"{by}-b"]):
                self.assertTrue(all(62 <= x <= 358 and 40 <= y <= 336 for x, y in corners))
                middle = corners[len(corners) // 2]
                gap, nearest = min((math.dist(middle, at), own)
                                   for own, line in ours for at in line)
                self.assertEqual((colour, gap < 3), (nearest, True))
        diamonds = set(re.findall(r'd="(M[^"]*)l7 7l-7 7', figures["paper-a"].read_text()))
        self.assertEqual(len(diamonds), 2)
        for name, path in figures.items():
            discs = [(float(disc.get("cx")), float(disc.get("cy")))
                     for disc in ElementTree.parse(path).iter(f"{SVG}circle")
                     if disc.get("r") == "7.5"]
            self.assertEqual(len(discs), 0 if "graph" in name or "points" in name else
                             8 if name.startswith("paper") else 12, name)
            self.assertTrue(all(math.dist(a, b) >= 15 for a, b in combinations(discs, 2)), name)

    def test_what_a_surface_hides_is_dashed(self):
        def dashed_share(view):
            self.compare("loop.draw", "plane.draw", "--method", "zoom", "--figures", ".",
                         "--view", view)
            picture = ElementTree.parse(self.folder / "zoom-space.svg")
            lines = picture.find(".//*[@class='segment-0']")
            lengths = [sum(map(math.dist, corners, corners[1:]))
                       for _, corners in curves_in(self.folder / "zoom-space.svg")]
            return sum(length for length, line in zip(lengths, lines)
                       if line.get("stroke-dasharray")) / sum(lengths)

        # The bowl is open from above, and its wall hides the far half and more from the side.
        self.assertEqual(dashed_share("0,90"), 0)
        self.assertTrue(0.5 < dashed_share("20,10") < 0.9)

    def test_small_cells_get_a_close_up_and_titles_can_be_left_out(self):
        def steps(*words):
            self.compare("saddle.draw", "plane.draw", "--method", "paper", "--steps", "s.svg",
                         *words)
            picture = ElementTree.parse(self.folder / "s.svg")
            return (len(picture.findall(".//*[@class='close-up']")),
                    len(picture.findall(f".//{SVG}text[@font-weight='bold']")))

        self.assertEqual(steps("--depth", "6"), (0, 3))
        self.assertEqual(steps("--depth", "9"), (3, 6))
        self.assertEqual(steps("--depth", "9", "--no-titles"), (3, 0))

    def test_the_view_can_be_chosen(self):
        def height_over_width(view):
            self.compare("loop.draw", "plane.draw", "--method", "zoom", "--figures", ".",
                         "--view", view)
            across, upward = zip(*(corner for _, line in curves_in(self.folder / "zoom-space.svg")
                                   for corner in line))
            return (max(upward) - min(upward)) / (max(across) - min(across))

        self.assertAlmostEqual(height_over_width("0,90"), 1, delta=0.01)
        self.assertAlmostEqual(height_over_width("-40,30"), 0.5, delta=0.01)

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
        self.assertRegex(done.stdout, r"finished +2 of 2 .*\n1 pair failed")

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

    def test_a_study_records_how_it_was_made(self):
        self.write_list("loop.draw plane.draw\ntouch.draw plane.draw\n")
        done = self.compare("--batch", "list", "--csv", "out.csv", "--figures", "figures",
                            "--tol", "1e-6", "--depth", "7", "--repeat", "2")
        row = self.rows()[1]
        self.assertEqual([row[key] for key in ("pair", "method", "tolerance", "depth", "repeat",
                                               "paper_isolated_points")],
                         ["2", "zoom", "1e-06", "7", "2", "1"])
        self.assertEqual(subprocess.check_output([MSSI, "--version"], text=True),
                         f"mssi {row['mssi_version']} (OCCT {row['occt_version']})\n")
        self.assertRegex(done.stdout, r"\n2 +0/0/1 .* 0/0/1 .* 0/0/0 .*\nfinished +2 of 2")
        self.assertTrue((self.folder / "figures/2/paper-a.svg").is_file())

    def test_a_file_is_read_once(self):
        reader, writer = os.pipe()  # which has nothing to give a second time
        self.addCleanup(os.close, reader)
        with os.fdopen(writer, "w") as pipe:
            pipe.write(self.read("plane.draw"))
        self.write_list(f"loop.draw /dev/fd/{reader}\nsaddle.draw /dev/fd/{reader}:1\n")
        self.compare("--batch", "list", "--csv", "out.csv", pass_fds=[reader])
        self.assertEqual([row["mssi_segments"] for row in self.rows()], ["1", "4"])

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
