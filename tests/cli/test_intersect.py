"""`mssi intersect`: its answers, outputs and command line."""
import json
import math
import resource
import signal
import subprocess
import unittest

from command import CYLINDER, TORUS, CommandTest, command_line

PAIR = ("intersect", TORUS, CYLINDER)


def geometry(result):
    return result["vertices"], result["segments"]


class Answers(CommandTest):
    def test_the_samples_cross_at_four_tangent_points(self):
        result = self.json(*PAIR)
        junctions = sorted([round(x, 6) for x in vertex["xyz"]] for vertex in result["vertices"]
                           if vertex["kind"] == "singular" and vertex["valence"] == 4)
        self.assertEqual(junctions, [[0, y, z] for y in (-2, 2) for z in (-0.5, 0.5)])
        self.assertEqual(result["unresolved"], [])
        self.assertGreater(result["seconds"], 0)
        for segment in result["segments"]:
            self.assertLessEqual(segment["error"], 1e-7)
            for end, pole in (("start", 0), ("end", -1)):
                vertex = result["vertices"][segment[end]]
                self.assertLess(math.dist(vertex["xyz"], segment["xyz"]["poles"][pole]), 1e-7)

    def test_the_table_lists_what_the_json_holds(self):
        segments = len(self.json(*PAIR)["segments"])
        table = self.mssi(*PAIR).stdout
        self.assertTrue(table.startswith(f"{segments} segments, "), table)
        self.assertEqual(table.count("transversal"), segments)
        self.assertEqual(table.count("singular"), 4)

    def test_threads_and_repeats_change_nothing(self):
        self.assertEqual(geometry(self.json(*PAIR, "--threads", 1)),
                         geometry(self.json(*PAIR, "--threads", 3, "--repeat", 2)))

    def test_detail_adds_the_mapper_graph(self):
        self.assertNotIn("cells", self.json(*PAIR))
        result = self.json(*PAIR, "--detail")
        self.assertTrue(result["cells"] and result["nodes"] and result["edges"])

    def test_the_distances_that_were_used_are_given(self):
        result = self.json(*PAIR, "--tol", 1e-6, "--contact", 1e-5)
        self.assertEqual((result["tolerance"], result["contact"]), (1e-6, 1e-5))
        self.assertIn("Tolerance 1e-07, contact 1e-07.", self.mssi(*PAIR).stdout)
        far = [self.file(name, f"DrawTrSurf_BSplineSurface\n9 0 0 0 0 1 1 2 2 2 2\n{poles}\n"
                               "0 2 1 2 0 2 1 2") for name, poles in
               (("a", "1e8 0 0  1e8 1 0  1e8 0 1  1e8 1 1"),
                ("b", "99999999 0 .5  99999999 1 .5  100000001 0 .5  100000001 1 .5"))]
        self.assertGreater(self.json("intersect", *far)["tolerance"], 1e-7)
        self.assertIn("(raised from 1e-07, ", self.mssi("intersect", *far).stdout)

    def test_a_spent_budget_gives_status_3(self):
        self.assertTrue(self.json(*PAIR, "--max-work", 1, status=3)["unresolved"])


class Outputs(CommandTest):
    def test_the_brep_holds_a_wire_for_each_segment(self):
        segments = len(self.json(*PAIR, "--brep", "out.brep")["segments"])
        records = (self.folder / "out.brep").read_text().splitlines()
        self.assertEqual(records.count("Fa"), 2)
        self.assertEqual(records.count("Wi"), 2 + segments)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["out.brep"])

    def test_an_input_is_never_overwritten(self):
        torus = self.file("torus.draw", TORUS.read_bytes())
        (self.folder / "link").symlink_to(torus)
        for output in ("torus.draw", "./link"):
            self.refused("is an input", "intersect", torus, CYLINDER, "--json", output)
        self.assertEqual(torus.read_bytes(), TORUS.read_bytes())

    def test_a_failed_run_keeps_the_old_output(self):
        old = self.file("out.json", "old")
        self.refused("tolerance", *PAIR, "--tol", "1e-30", "--json", old)
        self.assertEqual(old.read_text(), "old")

    def test_a_stream_is_added_to(self):
        for name in ("stdout", "stderr"):
            log = self.file("log", "earlier\n")
            with log.open("a") as stream:
                subprocess.run(command_line(*PAIR, "--json", f"/dev/{name}"), check=True,
                               **{"stdout": subprocess.DEVNULL, name: stream})
            earlier, result = log.read_text().splitlines()
            self.assertEqual((earlier, len(json.loads(result)["segments"])), ("earlier", 14))

    def test_a_replay_that_cannot_be_written_leaves_nothing(self):
        def allow_little():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        self.refused("call: cannot write: File too large", *PAIR, "--replay", "call",
                     preexec_fn=allow_little)
        self.assertEqual(list(self.folder.glob("call/*")), [])

    def test_outputs_that_cannot_work_are_refused(self):
        self.refused("folder does not exist", *PAIR, "--json", "missing/out.json")
        self.refused("is a folder", *PAIR, "--json", ".")
        self.refused("two outputs", *PAIR, "--json", "out", "--brep", "./out")


class CommandLine(CommandTest):
    def test_help_and_version(self):
        self.assertIn("intersect A B", self.mssi("--help").stdout)
        self.assertIn("--contact", self.mssi("intersect", "--help").stdout)
        self.assertRegex(self.mssi("--version").stdout, r"^mssi \d+\.\d+\.\d+ \(OCCT \d")

    def test_wrong_command_lines_give_status_2(self):
        for text, words in [("unknown command", ("carve",)),
                            ("expected 2 files, got 1", ("intersect", TORUS)),
                            ("unknown option --fast", (*PAIR, "--fast")),
                            ("--tol needs a value", (*PAIR, "--tol")),
                            ("--tol needs a number", (*PAIR, "--tol", "0,001")),
                            ("--tol needs a number", (*PAIR, "--tol", "nan")),
                            ("--tol needs a number", (*PAIR, "--tol", "1e999")),
                            ("--tol must be above 0", (*PAIR, "--tol", "-1")),
                            ("--contact must be 0 or more", (*PAIR, "--contact", "-1")),
                            ("--threads needs a whole number", (*PAIR, "--threads", "0")),
                            ("--json needs a value", (*PAIR, "--json", "--detail")),
                            ("--detail takes no value", (*PAIR, "--detail=1")),
                            ("unknown option -xy", (*PAIR, "-xy")),
                            ("given twice", (*PAIR, "--tol=1", "--tol=2"))]:
            with self.subTest(words):
                self.refused(text, *words, status=2)


if __name__ == "__main__":
    unittest.main()
