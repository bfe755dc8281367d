"""`mssi section` and `mssi info` on a STEP file; replays, progress and Ctrl-C."""
import json
import math
import os
import pty
import signal
import subprocess
import unittest

from command import CYLINDER, SAMPLES, TORUS, CommandTest, command_line

# 40 by 30 by 10, with a hole of radius 8.
PLATE = SAMPLES / "plate.step"
PLANE = SAMPLES / "plane.draw"


def curves(result):
    return result["vertices"], result["segments"]


def listen():
    """Tests that run in the background inherit an ignored Ctrl-C."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


class Section(CommandTest):
    def test_a_plane_gives_two_closed_wires(self):
        result = self.json("section", PLATE, PLANE)
        self.assertEqual(result["unit"], "mm")
        self.assertTrue(all(wire["closed"] for wire in result["wires"]))
        hole, outside = sorted(wire["length"] for wire in result["wires"])
        self.assertAlmostEqual(hole, 16 * math.pi, 5)
        self.assertAlmostEqual(outside, 140, 5)

    def test_the_table_states_the_unit_and_nothing_of_occt(self):
        done = self.mssi("section", PLATE, PLANE)
        self.assertRegex(done.stdout, r"^5 segments, 5 vertices in .*\nLengths are in millimetres")
        self.assertEqual(done.stdout.count("closed"), 2)
        self.assertEqual(done.stderr, "")

    def test_faces_have_the_same_numbers_everywhere(self):
        faces = self.json("info", PLATE)["faces"]
        hole, = (face["face"] for face in faces if face["surface"] == "cylinder")
        circle, = (segment for segment in self.json("section", PLATE, PLANE)["segments"]
                   if segment["start"] == segment["end"])
        self.assertEqual(circle["faces"], [hole, 1])
        alone, = self.json("intersect", f"{PLATE}:{hole}", PLANE)["segments"]
        self.assertEqual(alone["uv"], circle["uv"])

    def test_the_brep_holds_both_shapes_first(self):
        self.mssi("section", PLATE, TORUS, "--brep", "out.brep")
        kinds = [face["surface"] for face in self.json("info", "out.brep")["faces"]]
        self.assertEqual((len(kinds), kinds[-1]), (8, "b-spline"))

    def test_info_states_the_format_and_the_unit(self):
        table = self.mssi("info", PLATE).stdout
        self.assertIn("STEP, 7 faces. The file's unit is millimetre", table)
        face, = self.json("info", TORUS)["faces"]
        self.assertEqual((face["degrees"], face["poles"]), ([2, 2], [8, 8]))

    def test_info_gives_the_box_of_a_leaning_torus(self):
        axes = "0.48 0.6 0.64  0.8 0 -0.6  -0.36 0.8 -0.48"
        torus = self.file("leaning.draw", f"DrawTrSurf_Surface\n5 0 0 0 {axes} 3 1\n0\n")
        face, = self.json("info", torus)["faces"]
        for low, high, normal in zip(*face["box"], (0.48, 0.6, 0.64), strict=True):
            reach = 3 * math.sqrt(1 - normal**2) + 1
            self.assertAlmostEqual(low, -reach, places=5)
            self.assertAlmostEqual(high, reach, places=5)

    def test_a_face_must_be_picked_and_exist(self):
        self.refused("has 7 faces; pick one as FILE:N", "intersect", PLATE, PLANE)
        for number in (0, 8, 10**30):
            self.refused("its faces are 1 to 7", "intersect", f"{PLATE}:{number}", PLANE)
        self.refused("plane.draw: is infinite, and so is the other", "intersect", PLANE, PLANE)


class WithoutFaces(CommandTest):
    def curve(self, record):
        return self.file("curve", f"DrawTrSurf_Curve\n{record}\n0\n")

    def test_an_endless_line_pierces_a_torus(self):
        line = self.curve("1 0 0 0  1 0 0")
        for command in ("intersect", "section"):
            points = self.json(command, line, TORUS)["vertices"]
            self.assertEqual(sorted(round(point["xyz"][0], 6) for point in points),
                             [-2.5, -1.5, 1.5, 2.5])
            self.assertEqual([(point["faces"], point["uv"]) for point in points],
                             4 * [([None, 1], None)])
        self.assertRegex(self.mssi("section", TORUS, line).stdout, r"\n0 +1 +- +isolated")
        self.assertIn("0 faces, 1 loose edge.", self.mssi("info", line).stdout)

    def test_a_circle_lies_in_a_plane(self):
        circle = self.curve("2 0 0 0  0 0 1  1 0 0  0 1 0  3")
        segment, = self.json("intersect", PLANE, circle, "--brep", "out.brep")["segments"]
        self.assertAlmostEqual(segment["length"], 6 * math.pi, 5)
        self.assertEqual((segment["faces"], segment["st"]), ([1, None], None))
        self.assertEqual(len(segment["uv"]["poles"][0]), 2)

        # A face beside a loose edge: neither is lost.
        wall = self.file("wall", "DrawTrSurf_Plane\n1 0 0 0  1 0 0  0 1 0  0 0 1\n0\n")
        self.mssi("section", TORUS, circle, "--brep", "both.brep")
        kinds = [vertex["kind"] for vertex in self.json("intersect", "both.brep", wall)["vertices"]]
        self.assertEqual(kinds.count("isolated"), 2)
        self.mssi("compare", "both.brep", PLANE, "--html", "page.html")

    def test_a_point_is_on_a_solid_or_not(self):
        for x, count in ((20, 1), (19, 0)):
            point = self.file("point", f"DrawTrSurf_Point\n1 {x} 1 2\n0\n")
            self.assertEqual(len(self.json("section", PLATE, point)["vertices"]), count)
        self.assertEqual(self.json("info", point)["loose_vertices"], 1)


class Replay(CommandTest):
    def replayed(self, folder):
        done = subprocess.run(["sh", self.folder / folder / "replay.sh", "--json", "-"],
                              capture_output=True)
        return done.returncode, json.loads(done.stdout)

    def test_a_failing_call_fails_alike(self):
        first = self.json("intersect", TORUS, CYLINDER, "--tol", "3e-6", "--max-work", 500,
                          "--replay", "a call", status=3)
        status, second = self.replayed("a call")
        self.assertEqual((status, second["unresolved"]), (3, first["unresolved"]))
        self.refused("not an empty folder", "intersect", TORUS, CYLINDER, "--replay", "a call")

    def test_the_papers_exact_curves_repeat(self):
        first = self.json("intersect", TORUS, CYLINDER, "--method", "paper", "--exact",
                          "--depth", 7, "--replay", "call")
        self.assertLessEqual(max(part["error"] for part in first["segments"]), 1e-7)
        self.assertEqual(curves(self.replayed("call")[1]), curves(first))

    def test_a_section_repeats(self):
        first = self.json("section", PLATE, PLANE, "--replay", "call")
        self.assertEqual(curves(self.replayed("call")[1]), curves(first))


class Terminal(CommandTest):
    def test_progress_shows_and_ctrl_c_leaves_nothing(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        endless = command_line("section", PLATE, PLANE, "--repeat", 10**9, "--json", "out.json")
        with subprocess.Popen(endless, stderr=terminal, cwd=self.folder, preexec_fn=listen) as run:
            os.close(terminal)
            shown = os.read(screen, 1000)
            run.send_signal(signal.SIGINT)
            while b"interrupted" not in shown:
                shown += os.read(screen, 1000)
        self.assertRegex(shown, rb"^\rmssi: +\d+ %")
        self.assertEqual(run.returncode, -signal.SIGINT)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_crash_names_the_files(self):
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        endless = command_line("section", PLATE, PLANE, "--repeat", 10**9)
        with subprocess.Popen(endless, stderr=terminal) as run:
            os.close(terminal)
            shown = os.read(screen, 1000)
            run.send_signal(signal.SIGSEGV)
            while b"\n" not in shown:
                shown += os.read(screen, 1000)
        self.assertIn(f"{PLATE} and {PLANE}: crashed", shown.decode())
        self.assertEqual(run.returncode, 1)


class Locale(CommandTest):
    def test_a_decimal_comma_changes_nothing(self):
        if not os.path.isdir(os.environ.get("LOCPATH", "") + "/de_DE"):
            self.skipTest("there is no locale with a decimal comma")
        german = {**os.environ, "LC_ALL": "de_DE"}
        words = ("section", PLATE, PLANE, "--tol", "0.5e-6")
        self.assertEqual(curves(self.json(*words, env=german)), curves(self.json(*words)))
        self.assertIn("50.2655", self.mssi(*words, env=german).stdout)


if __name__ == "__main__":
    unittest.main()
