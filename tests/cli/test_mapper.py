"""mssi mapper. The forms of a table are tested in occt/test_points.c."""
import math
import unittest
import xml.etree.ElementTree as xml

from command import SAMPLES, CommandTest

CLOUD = SAMPLES / "paper" / "cloud.csv"
RING = [(round(3 * math.cos(i / 50), 4), round(2 * math.sin(i / 50), 4)) for i in range(314)]


def kinds(graph):
    return sorted(piece["kind"] for piece in graph["pieces"])


class Mapper(CommandTest):
    def ring(self, name="ring.csv"):
        return self.file(name, "".join(f"{x},{y}\n" for x, y in RING))

    def test_parts_the_noisy_cloud(self):
        graph = self.json("mapper", CLOUD, "--delta", 0.08)
        self.assertEqual(kinds(graph), ["cycle"] + 4 * ["path"])
        self.assertEqual(sum(node["singular"] for node in graph["nodes"]), 1)
        self.assertFalse(graph["delta_estimated"])

    def test_the_post_needs_the_second_step(self):
        def kind_of_post(*options):
            graph = self.json("mapper", CLOUD, "--delta", 0.08, *options)
            foot = min(range(len(graph["points"])), key=lambda i: graph["points"][i][1])
            return [piece["kind"] for piece in graph["pieces"] if foot in piece["points"]]

        self.assertEqual(kind_of_post("--one-step"), ["isolated"])
        self.assertEqual(kind_of_post(), ["path"])

    def test_says_that_it_estimates_delta(self):
        self.assertIn("(estimated)", self.mssi("mapper", self.ring()).stdout)
        self.assertIn("(estimated)", self.mssi("mapper", self.ring(), "--json", "-").stderr)

    def test_a_spreadsheets_table_gives_the_same_graph(self):
        rows = "".join(f"{x};{y}\r\n".replace(".", ",") for x, y in RING)
        graph = self.json("mapper", self.file("sheet.csv", "\ufeffA ring\r\n\r\nx;y\r\n" + rows))
        self.assertEqual(graph["points"], [list(point) for point in RING])
        self.assertEqual(graph, self.json("mapper", self.ring()))
        self.assertEqual(kinds(graph), ["cycle"])

    def test_a_domain_makes_boundary_nodes(self):
        graph = self.json("mapper", self.ring(), "--delta", 0.1, "--domain", "-3,-5,3,5")
        self.assertEqual(kinds(graph), ["path", "path"])

    def test_a_file_name_stays_text_in_the_picture(self):
        picture = xml.fromstring(self.mssi("mapper", self.ring("a<b>&.csv"), "--svg", "-").stdout)
        self.assertIn("a<b>&.csv", "".join(picture.itertext()))
        bare = self.mssi("mapper", self.ring(), "--svg", "-", "--no-titles").stdout
        self.assertNotRegex(bare, r"\.csv|Pieces")

    def test_refusals_name_the_cause(self):
        self.refused('line 3: "n/a"', "mapper", self.file("gap.csv", "x,y\n1,2\nn/a,4\n5,6\n"))
        self.refused("holds no points", "mapper", self.file("empty.csv", ""))
        self.refused("not a text file", "mapper", self.file("binary.csv", bytes(range(256))))
        self.refused("limit of 10", "mapper", self.ring(), "--max-points", 10)
        for option, value in (("--overlap", 0.5), ("--delta", 0), ("--domain", "1,2,3")):
            self.assertIn(option, self.mssi("mapper", self.ring(), option, value, status=2).stderr)


if __name__ == "__main__":
    unittest.main()
