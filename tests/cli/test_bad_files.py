"""A file that cannot be used gets one line with its name and the cause, and status 1."""
import gzip
import resource
import unittest

from command import CYLINDER, TORUS, CommandTest

GIBIBYTE = 1 << 30


def patch(head="0 0 0 0 1 1 2 2 2 2", poles="0 0 0  0 1 0  1 0 0  1 1 1", knots="0 2  1 2"):
    return f"DrawTrSurf_BSplineSurface\n9 {head}\n{poles}\n{knots}\n0 2  1 2\n0\n"


class BadFiles(CommandTest):
    def test_each_kind_names_its_cause(self):
        torus = TORUS.read_text()
        self.mssi("intersect", self.file("good", patch()), CYLINDER)
        for cause, contents in [
                ("is empty", ""),
                ("is empty", " \r\n"),
                ("holds binary data", gzip.compress(torus.encode())),
                ("is UTF-16", torus.encode("utf-16")),
                ("is not a STEP, IGES, BREP or DRAW file", "solid part\nendsolid\n"),
                ("is a binary BREP file", b"\nOpen CASCADE Topology V3 (c)\n\0\1"),
                ("holds a DrawTrSurf_Curve, not a surface", "DrawTrSurf_Curve\n1 0 0 0 1 0 0\n"),
                ("the file is cut short", torus[:len(torus) // 2]),
                ("line 3: expected a number, found '2,5'", torus.replace(".", ",")),
                ("line 3: expected a finite number", patch(poles="nan 0 0  0 1 0  1 0 0  1 1 1")),
                ("line 3: expected a finite number", patch(poles="1e999 0 0 0 1 0 1 0 0 1 1 1")),
                ("a weight is zero or negative",
                 patch("1 1 0 0 1 1 2 2 2 2", "0 0 0 1  0 1 0 0  1 0 0 1  1 1 1 1")),
                ("line 4: the knots do not increase", patch(knots="1 2  0 2")),
                ("expected a multiplicity from 1 to 2", patch(knots="0 3  1 2")),
                ("the multiplicities add up to 3", patch(knots="0 1  1 2")),
                ("expected a degree from 1 to 25", patch("0 0 0 0 26 1 2 2 2 2")),
                ("the surface is a point", patch(poles="1 1 1 " * 4)),
                ("the surface is a curve", patch(poles="0 0 0  1 1 1  2 2 2  3 3 3")),
                ("OCCT rejects", "DrawTrSurf_Surface\n4 0 0 0 0 0 1 1 0 0 0 1 0 -1\n0\n")]:
            with self.subTest(cause):
                self.file("bad.draw", contents)
                self.refused(cause, "intersect", CYLINDER, "bad.draw")
                self.refused("mssi: bad.draw: ", "intersect", "bad.draw", CYLINDER)

    def test_what_is_no_file(self):
        self.refused("missing.step: cannot open: No such file", "section", "missing.step", TORUS)
        self.refused("is a folder", "info", self.folder)

    def test_limits_can_be_set(self):
        pair = ("intersect", TORUS, CYLINDER)
        self.refused("8 x 8 poles are more than the limit of 63", *pair, "--max-poles", 63)
        self.mssi(*pair, "--max-poles", 64)
        padded = self.file("padded", patch() + " " * (1 << 20))
        self.refused("larger than the limit", "info", padded, "--max-file-size", 1)
        self.mssi("info", padded, "--max-file-size", 2)


class Oversized(CommandTest):
    """Each is refused within 1 GiB and 5 s."""

    def capped(self, cause, start, size=0):
        with self.file("huge", start).open("r+b") as file:
            file.truncate(max(size, len(start)))  # sparse, so it takes no room
        self.refused(cause, "section", "huge", TORUS, timeout=5, preexec_fn=lambda:
                     resource.setrlimit(resource.RLIMIT_AS, (GIBIBYTE, GIBIBYTE)))

    def test_a_file_that_claims_a_billion_poles(self):
        claim = patch("0 0 0 0 1 1 1000000000 2 2 2")
        self.capped("more than the limit of 4000000", claim)
        self.capped("more than the limit of 4000000", claim, 3 * GIBIBYTE // 2)

    def test_a_file_that_claims_a_billion_records(self):
        self.capped("cut short", patch("0 0 0 0 1 1 2 2 1000000000 2")[:60])
        self.capped("cut short", "CASCADE Topology V1, (c)\nLocations 0\nCurve2ds 1000000000\n")

    def test_a_file_beyond_the_size_limit(self):
        self.capped("larger than the limit of 2147483648 bytes", "ISO-10303-21;\n", 3 * GIBIBYTE)

    def test_a_large_file_within_it(self):
        self.capped("holds binary data", "PK", 3 * GIBIBYTE // 2)
        self.capped("too large for the memory", "ISO-10303-21;\n", 3 * GIBIBYTE // 2)


if __name__ == "__main__":
    unittest.main()
