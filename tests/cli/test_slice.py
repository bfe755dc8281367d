"""`mssi slice`, and the planes and wires of `mssi section`."""
import json
import math
import subprocess
import sys
import unittest
from pathlib import Path
from xml.etree import ElementTree

from command import SAMPLES, TORUS, CommandTest

PLATE = SAMPLES / "plate.step"
TROUGH = "DrawTrSurf_Surface\n10 0.5 4 0 2\n2 1 2 0 0 0 1 1 0 0 0 1 0 3\n0\n"  # part of a cylinder
SVG = "{http://www.w3.org/2000/svg}"


def edges_of(layer):
    wires = [wire for face in layer["faces"] for wire in face["wires"]]
    wires += layer.get("open_wires", [])
    return [edge for wire in wires for edge in wire["edges"]]


def python_with_ezdxf():
    for python in (sys.executable, "/usr/bin/python3"):
        if Path(python).exists() and not subprocess.run([python, "-c", "import ezdxf"],
                                                        capture_output=True).returncode:
            return python
    raise unittest.SkipTest("ezdxf is not installed")


class Slice(CommandTest):
    def test_layers_add_up_to_the_same_volume_each_way(self):
        volumes = []
        for normal in ("1,2,3", "-3,1,1"):
            answer = self.json("slice", PLATE, "--normal", normal, "--count", 100)
            layers = answer["layers"]
            self.assertEqual((len(layers), answer["unit"]), (100, "mm"))
            self.assertAlmostEqual(layers[1]["offset"] - layers[0]["offset"], answer["step"])
            volumes.append(answer["step"] * sum(layer["area"] for layer in layers))
            for face in (face for layer in layers for face in layer["faces"]):
                self.assertEqual([wire["area"] > 0 for wire in face["wires"]],
                                 [True] + [False] * (len(face["wires"]) - 1))
        self.assertAlmostEqual(volumes[0] / volumes[1], 1, delta=1e-3)

    def test_another_reader_finds_the_edges_in_the_dxf(self):
        python = python_with_ezdxf()
        types = set()
        trough = self.file("trough.draw", TROUGH)
        for model, normal in ((PLATE, "0,0,1"), (PLATE, "1,1,9"), (TORUS, "1,0,1"),
                              (trough, "0,0,1"), (trough, "0,0,-1"), (trough, "1,0,-9")):
            answer = self.json("slice", model, "--normal", normal, "--count", 3, "--dxf", "a.dxf")
            read = json.loads(subprocess.check_output(
                [python, "-B", Path(__file__).with_name("read_dxf.py"), self.folder / "a.dxf"]))
            self.assertEqual((read["faults"], read["units"]), (0, 4 if model == PLATE else 0))
            edges = [(number, edge) for number, layer in enumerate(answer["layers"], 1)
                     for edge in edges_of(layer)]
            for (number, edge), entity in zip(edges, read["entities"], strict=True):
                types.add(entity["type"])
                self.assertEqual(entity["layer"], f"LAYER_{number}")
                self.assertAlmostEqual(entity["length"] / edge["length"], 1, delta=1e-3)
                for end in (edge["start"], edge["end"]) if edge["start"] != edge["end"] else ():
                    seen = [sum(a * b for a, b in zip(end, axis, strict=True))
                            for axis in (*answer["axes"], answer["normal"])]
                    self.assertLess(min(math.dist(seen, other) for other in entity["ends"]), 1e-6)
        self.assertEqual(types, {"LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE"})

    def test_the_svg_has_lines_and_arcs(self):
        answer = self.json("slice", PLATE, "--count", 2, "--svg", "out.svg")
        groups = ElementTree.parse(self.folder / "out.svg").getroot().findall(SVG + "g")
        for group, layer in zip(groups, answer["layers"], strict=True):
            words = [word for path in group for word in path.get("d").split()]
            kinds = [edge["exact"]["kind"] for edge in edges_of(layer)]
            self.assertEqual(words.count("L"), kinds.count("line"))
            self.assertGreaterEqual(words.count("A"), kinds.count("circle"))
            self.assertEqual(words.count("Z"), sum(len(face["wires"]) for face in layer["faces"]))
            self.assertEqual((words.count("C"), set(kinds)), (0, {"line", "circle"}))

    def test_brep_and_step_read_back(self):
        answer = self.json("slice", PLATE, "--count", 3, "--brep", "a.brep",
                           "--step-file", "a.step")
        faces = [face for layer in answer["layers"] for face in layer["faces"]]
        for name in ("a.brep", "a.step"):
            self.assertEqual([face["edges"] for face in self.json("info", name)["faces"]],
                             [len(edges_of({"faces": [face]})) for face in faces])

    def test_an_open_shell_says_so(self):
        done = self.mssi("slice", f"{PLATE}:7", "--normal", "1,2,3", "--count", 2, "--json", "-")
        self.assertIn("open wires in 2 layers", done.stderr)
        self.assertTrue(all(layer["open_wires"] for layer in json.loads(done.stdout)["layers"]))

    def test_mistakes(self):
        self.refused("one of --count", "slice", PLATE, status=2)
        self.refused("one of --count", "slice", PLATE, "--count", 2, "--at", 1, status=2)
        self.refused("not 0,0,0", "slice", PLATE, "--count", 2, "--normal", "0,0,0", status=2)
        self.refused("above 0", "slice", PLATE, "--step", 0, status=2)
        self.refused("limit of 1000000 layers", "slice", PLATE, "--step", 1e-9, "--dxf", "out.dxf")
        self.refused("infinite", "slice", SAMPLES / "plane.draw", "--count", 2)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_section_takes_a_plane_and_writes_its_wires(self):
        layer = self.json("slice", PLATE, "--normal", "1,1,9", "--count", 1)["layers"][0]
        section = self.json("section", PLATE, "--plane", f"1,1,9,{layer['offset']}",
                            "--wires", "w.brep")
        self.assertAlmostEqual(sum(wire["length"] for wire in section["wires"]),
                               sum(edge["length"] for edge in edges_of(layer)), delta=1e-6)
        self.assertIn("ellipse", [one.get("exact", {}).get("kind") for one in section["segments"]])
        alone = self.json("info", "w.brep")
        self.assertEqual((alone["faces"], alone["loose_edges"]), ([], len(section["segments"])))
        self.refused("expected 1 file", "section", PLATE, PLATE, "--plane", "0,0,1,0", status=2)


if __name__ == "__main__":
    unittest.main()
