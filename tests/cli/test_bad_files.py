"""A file that cannot be used gets one line with its name and the cause, and status 1."""
import gzip
import re
import resource
import unittest

from command import CYLINDER, SAMPLES, TORUS, CommandTest

GIBIBYTE = 1 << 30
PLATE = SAMPLES / "plate.step"


def patch(head="0 0 0 0 1 1 2 2 2 2", poles="0 0 0  0 1 0  1 0 0  1 1 1", knots="0 2  1 2"):
    return f"DrawTrSurf_BSplineSurface\n9 {head}\n{poles}\n{knots}\n0 2  1 2\n0\n"


def nested(depth, uses):
    """A sphere in that many compounds. Each `uses` the one within, moved by location 1 or 2."""
    moves = "1\n1 0 0 1\n0 1 0 0\n0 0 1 0\n1\n1 0 0 0\n0 1 0 1\n0 0 1 0\n"
    compounds = "".join(f"Co\n\n1100000\n{uses.format(inner)} *\n"
                        for inner in range(depth + 1, 1, -1))
    return (f"CASCADE Topology V1, (c) Matra-Datavision\nLocations 2\n{moves}Curve2ds 0\nCurves 0\n"
            "Polygon3D 0\nPolygonOnTriangulations 0\nSurfaces 1\n4 0 0 0 0 0 1 1 0 0 0 1 0 5\n"
            f"Triangulations 0\n\nTShapes {depth + 1}\nFa\n1 1e-07 1 0\n\n0101000\n*\n"
            f"{compounds}\n+1 0\n")


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (GIBIBYTE, GIBIBYTE))


class BadFiles(CommandTest):
    def test_each_kind_names_its_cause(self):
        torus = TORUS.read_text()
        self.mssi("intersect", self.file("good", patch()), CYLINDER)
        for cause, contents in [
                ("is empty", ""),
                ("is empty", " \r\n"),
                ("is compressed, and damaged or cut short", gzip.compress(torus.encode())[:-20]),
                ("if it is an archive, unpack it", b"PK\3\4\0\0part.stp"),
                ("is not a STEP, IGES, BREP or DRAW file", "solid part\nendsolid\n"),
                ("damaged or cut short", b"\nOpen CASCADE Topology V3 (c)\n\0\1"),
                ("holds a DrawTrSurf_Curve2d, not a", "DrawTrSurf_Curve2d\n1 0 0 1 0\n"),
                ("the file is cut short", torus[:len(torus) // 2]),
                ("line 3: expected a finite number, found '2,5'", torus.replace(".", ",")),
                ("line 3: expected a finite number", patch(poles="nan 0 0  0 1 0  1 0 0  1 1 1")),
                ("line 3: expected a finite number", patch(poles="1e999 0 0 0 1 0 1 0 0 1 1 1")),
                ("line 5: OCCT rejects",
                 patch("1 1 0 0 1 1 2 2 2 2", "0 0 0 1  0 1 0 0  1 0 0 1  1 1 1 1")),
                ("line 5: OCCT rejects", patch(knots="1 2  0 2")),
                ("line 5: OCCT rejects", patch(knots="0 3  1 2")),
                ("line 5: OCCT rejects", patch(knots="0 1  1 2")),
                ("line 5: OCCT rejects", patch("0 0 0 0 26 1 2 2 2 2")),
                ("line 2: has more numbers", "DrawTrSurf_Plane\n1 0 0 0 0 0 1 1 0 0 0 1 0 5\n0\n"),
                ("may be cut short", "DrawTrSurf_Surface\n4 0 0 0 0 0 1 1 0 0 0 1 0 1"),
                ("the surface is a point", patch(poles="1 1 1 " * 4)),
                ("the surface is a curve", patch(poles="0 0 0  1 1 1  2 2 2  3 3 3")),
                ("OCCT rejects", "DrawTrSurf_Surface\n4 0 0 0 0 0 1 1 0 0 0 1 0 -1\n0\n")]:
            with self.subTest(cause):
                self.file("bad.draw", contents)
                self.refused(cause, "intersect", CYLINDER, "bad.draw")
                self.refused("mssi: bad.draw: ", "intersect", "bad.draw", CYLINDER)

    def test_a_lost_line_of_geometry_is_never_passed_over(self):
        lines = PLATE.read_text().splitlines(keepends=True)
        for kind in ("MANIFOLD_SOLID_BREP", "CLOSED_SHELL", "ADVANCED_FACE", "FACE_BOUND",
                     "EDGE_CURVE", "VECTOR", "CYLINDRICAL_SURFACE", "LENGTH_UNIT"):
            with self.subTest(kind):
                lost = next(i for i, line in enumerate(lines) if re.search(f" {kind}\\(", line))
                self.file("bad.stp", "".join(lines[:lost] + lines[lost + 1:]))
                self.refused("bad.stp: geometry is missing or damaged at entity", "info", "bad.stp")

    def test_what_is_no_file(self):
        self.refused("missing.step: cannot open: No such file", "section", "missing.step", TORUS)
        self.refused("is a folder", "info", self.folder)

    def test_limits_can_be_set(self):
        pair = ("intersect", TORUS, CYLINDER)
        self.refused("8 x 8 poles are more than the limit of 63", *pair, "--max-poles", 63)
        self.mssi(*pair, "--max-poles", 64)
        self.refused("see --max-read-time", "info", PLATE, "--max-read-time", 1e-9)
        padded = self.file("padded", patch() + " " * (1 << 20))
        self.refused("larger than the limit", "info", padded, "--max-file-size", 1)
        self.mssi("info", padded, "--max-file-size", 2)


class Oversized(CommandTest):
    """Each is refused within 1 GiB."""

    def capped(self, cause, start, size=0):
        with self.file("huge", start).open("r+b") as file:
            file.truncate(max(size, len(start)))  # sparse, so it takes no room
        self.refused(cause, "section", "huge", TORUS, timeout=60, preexec_fn=cap)

    def test_a_file_that_claims_a_billion_poles(self):
        claim = patch("0 0 0 0 1 1 1000000000 2 2 2")
        self.capped("claims more than it holds", claim)
        self.refused("claims more than it holds", "info", "huge")  # and without a cap

    def test_a_file_that_claims_a_billion_records(self):
        self.capped("claims more than it holds", patch("0 0 0 0 1 1 2 2 1000000000 2"))
        self.capped("cut short",
                    "CASCADE Topology V1, (c) Matra-Datavision\nLocations 0\nCurve2ds 1000000000\n")

    def test_a_file_beyond_the_size_limit(self):
        self.capped("larger than the limit of 2147483648 bytes", "ISO-10303-21;\n", 3 * GIBIBYTE)

    def test_a_large_file_within_it(self):
        self.capped("too large for the memory", "ISO-10303-21;\n", 3 * GIBIBYTE // 2)

    def test_compounds_nested_without_end(self):
        self.capped("deeper than the limit of 1000", nested(200000, "+{0} 0"))

    def test_a_billion_placed_copies(self):
        self.capped("more parts and faces than the limit", nested(30, "+{0} 1 +{0} 2"))

    def test_shared_compounds_count_once(self):
        face, = self.json("info", self.file("shared", nested(40, "+{0} 0 +{0} 0")))["faces"]
        self.assertEqual(face["surface"], "sphere")

    def test_more_threads_than_fit(self):
        self.assertEqual(len(self.json("intersect", TORUS, CYLINDER, "--threads", 1024, timeout=60,
                                       preexec_fn=cap)["segments"]), 14)


if __name__ == "__main__":
    unittest.main()
