"""Sections of the solids that OCCT ships, where they are installed (Debian's occt-misc)."""
import os
import unittest
from pathlib import Path

from command import CommandTest

DATA = Path(os.environ.get("CSF_OCCTDataPath", "/usr/share/opencascade/data"))

# A normal, then the plane's two axes. The first three follow many of the models' edges.
FRAMES = ["1 0 0  0 1 0  0 0 1", "0 1 0  0 0 1  1 0 0", "0 0 1  1 0 0  0 1 0",
          "1 2 2  2 1 -2  -2 2 -1", "-2 2 -1  1 2 2  2 1 -2"]


@unittest.skipUnless(DATA.is_dir(), "OCCT's sample models are not installed")
class Solids(CommandTest):
    def check(self, name):
        boxes = [face["box"] for face in self.json("info", DATA / name)["faces"]]
        centre = " ".join(str((min(low[k] for low, _ in boxes) + max(high[k] for _, high in boxes))
                              / 2) for k in range(3))
        for frame in FRAMES:
            with self.subTest(frame):
                plane = self.file("plane", f"DrawTrSurf_Surface\n1 {centre} {frame}\n0\n")
                result = self.json("section", DATA / name, plane)
                self.assertEqual({vertex["valence"] for vertex in result["vertices"]}, {2})
                self.assertLessEqual(max(part["error"] for part in result["segments"]), 1e-7)
        # OCCT evaluates the last, oblique section, and makes its own.
        both = self.json("compare", DATA / name, plane)
        ours, theirs = both["mssi"]["measures"], both["occt"]["measures"]
        self.assertEqual((ours["lone_length"], theirs["lone_length"]), (0, 0))
        self.assertLessEqual(ours["distance"], 1e-7)
        self.assertEqual(ours["components"], theirs["components"])
        self.assertAlmostEqual(ours["length"] / theirs["length"], 1, delta=1e-4)

    def test_screw(self):
        self.check("step/screw.step")

    def test_link_rods(self):
        self.check("step/linkrods.step")

    def test_bottle(self):
        self.check("occ/bottle.brep")

    def check_bottle(self, corners, junctions=0):
        plane = self.file("plane", "DrawTrSurf_BSplineSurface\n9 0 0 0 0 1 1 2 2 2 2\n"
                          f"{corners}\n0 2 1 2 0 2 1 2\n0\n")
        result = self.json("section", DATA / "occ/bottle.brep", plane)
        self.assertEqual([vertex["valence"] for vertex in result["vertices"]
                          if vertex["valence"] != 2], [4] * junctions)

    def test_two_cuts_through_the_thread_line_up(self):
        self.check_bottle("-105.008 43.540 -60.257  82.711 50.619 -56.868 "
                          "-105.008 -37.588 109.207  82.711 -30.509 112.596")

    def test_a_plane_grazes_the_neck_within_its_tolerance(self):
        """It cuts 0.004 deep. Two edges of the thread are further than that from the neck."""
        y = -7.4955864
        self.check_bottle(f"-50 {y} -10  50 {y} -10  -50 {y} 60  50 {y} 60", junctions=2)

    def test_fillets_meet_their_walls_within_a_wide_contact(self):
        model = DATA / "step/linkrods.step"
        result = self.json("intersect", f"{model}:14", f"{model}:2", "--tol", "4.6e-4",
                           "--contact", "4.6e-4")
        self.assertEqual(len(result["segments"]), 1)


if __name__ == "__main__":
    unittest.main()
