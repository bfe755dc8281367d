"""What the tests of the command share. The variable MSSI names the program."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

SAMPLES = Path(__file__).resolve().parents[2] / "samples"
TORUS = SAMPLES / "torus.draw"
CYLINDER = SAMPLES / "cylinder.draw"


def command_line(*words):
    return [os.environ["MSSI"], *map(str, words)]


class CommandTest(unittest.TestCase):
    """Each test has a folder of its own."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def file(self, name, contents):
        path = self.folder / name
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    def mssi(self, *words, status=0, **options):
        done = subprocess.run(command_line(*words), capture_output=True, text=True,
                              cwd=self.folder, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def json(self, *words, **options):
        return json.loads(self.mssi(*words, "--json", "-", **options).stdout)

    def refused(self, text, *words, status=1, **options):
        """The command prints one line with this text, and nothing else."""
        done = self.mssi(*words, status=status, **options)
        self.assertEqual(done.stdout, "")
        self.assertEqual(len(done.stderr.splitlines()), 1, done.stderr)
        self.assertIn(text, done.stderr)
