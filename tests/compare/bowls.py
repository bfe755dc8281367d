"""A folder with a plane, and biquadratic graphs whose intersections with it are known."""
import os
import pathlib
import subprocess
import tempfile
import unittest

MSSI = os.path.abspath(os.environ["MSSI"])

# Would run a script, end a CSV field or start a formula if it were not kept as text.
AWKWARD_NAME = "=<img src=x onerror=\"document.title='run'\">,&amp;é.draw"


def graph(xx, yy, height, reach=1.0, centre=(0.0, 0.0)):
    """z = xx x^2 + yy y^2 + height, as DRAW saves it. x and y count from the point `centre`."""
    def line(at):
        low, high = -reach - at, reach - at
        return zip((-reach, 0, reach), (low * low, low * high, high * high))
    poles = "".join(f"{x!r} {y!r} {xx * x2 + yy * y2 + height!r}\n"
                    for x, x2 in line(centre[0]) for y, y2 in line(centre[1]))
    return f"DrawTrSurf_BSplineSurface\n9 0 0 0 0 2 2 3 3 2 2\n{poles}0 3\n1 3\n0 3\n1 3\n"


class Folder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)
        off_centre = (0.21, 0.13)
        for name, text in {
            "plane.draw": graph(0, 0, 0, reach=1.5),
            "loop.draw": graph(1, 1, -0.25),
            "tiny.draw": graph(1, 1, -1e-6, centre=off_centre),
            "touch.draw": graph(1, 1, 0, centre=off_centre),
            "apart.draw": graph(1, 1, 1),
            "saddle.draw": graph(1, -1.44, 0),
            AWKWARD_NAME: graph(1, -1.44, 0),
        }.items():
            (self.folder / name).write_text(text)

    def compare(self, *words, status=0, **options):
        done = subprocess.run([MSSI, "compare", *words], cwd=self.folder, capture_output=True,
                              encoding="utf-8", timeout=300, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def read(self, name):
        return (self.folder / name).read_text(encoding="utf-8")
