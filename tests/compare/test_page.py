"""The HTML report in headless Chromium."""
import json
import pathlib
import re
import shutil
import subprocess
import sys
import unittest
import urllib.parse

from bowls import AWKWARD_NAME, Folder

BROWSER = shutil.which("chromium") or shutil.which("chromium-browser")
SKIPPED = 77

# Under a virtual clock, timers advance but frames need not be drawn.
PRELUDE = """<script>
window.errors = [];
addEventListener("error", (event) => errors.push(event.message));
addEventListener("securitypolicyviolation", (event) => errors.push(event.blockedURI));
window.requestAnimationFrame = (draw) => setTimeout(draw);
</script>"""


class Page(Folder):
    def look_at(self, name):
        self.compare(name, "plane.draw", "--html", "report.html")
        probe = pathlib.Path(__file__).with_name("probe.js").read_text()
        page = self.folder / "probed.html"
        page.write_text(self.read("report.html").replace("<head>", "<head>" + PRELUDE, 1)
                        .replace("</body>", f"<script>{probe}</script></body>"), encoding="utf-8")
        # The sandbox cannot start as root, nor in most containers. No host name resolves.
        shown = subprocess.run(
            [BROWSER, "--headless", "--no-sandbox", "--disable-gpu", "--window-size=1240,900",
             "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND",
             f"--user-data-dir={self.folder / 'profile'}", "--virtual-time-budget=20000",
             "--dump-dom", page.as_uri()], capture_output=True, encoding="utf-8", timeout=300)
        found = re.search(r"<body>SEEN (\S+) END", shown.stdout)
        self.assertTrue(found, shown.stderr)
        seen = json.loads(urllib.parse.unquote(found[1]))
        self.assertEqual(seen["errors"], [])
        self.assertEqual(seen["requests"], 0)
        self.assertGreater(seen["shades"], 100)
        return seen

    def test_a_crossing(self):
        seen = self.look_at(AWKWARD_NAME)
        for text in ("title", "heading"):
            self.assertEqual(seen[text], f"{AWKWARD_NAME} × plane.draw")

        both, neither, only_mssi = [True, True], [False, False], [True, False]
        expected = {"drag": both, "key": both, "wheel": both, "reset": neither, "surface": both,
                    "cells": only_mssi, "graph": only_mssi, "pointing": only_mssi}
        self.assertEqual({action: seen[action] for action in expected}, expected)

        # Three panels of curves and two of points, and a row of the table.
        self.assertEqual(seen["highlighted"], 6)
        ours = seen["colours"][:4]
        self.assertEqual(len({colour["table"] for colour in ours}), 4)
        for colour in ours:
            self.assertTrue(colour["inView"])
            # In space, a segment may have a hidden part too.
            self.assertIn(colour["panels"], [count * [colour["table"]] for count in (5, 6)])

    def test_surfaces_that_do_not_meet(self):
        seen = self.look_at("apart.draw")
        self.assertEqual((seen["colours"], seen["drag"]), ([], [True, True]))


if __name__ == "__main__":
    if not BROWSER:
        print("Skipped: Chromium is not installed.")
        sys.exit(SKIPPED)
    unittest.main()
