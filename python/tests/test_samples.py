import runpy
import sys
from pathlib import Path

import pytest

import mssi

SAMPLES = Path(__file__).resolve().parents[2] / "samples" / "python"


def run(name, monkeypatch, capsys, *arguments):
    monkeypatch.setattr(sys, "argv", [name, *arguments])
    runpy.run_path(str(SAMPLES / name), run_name="__main__")
    return capsys.readouterr().out.splitlines()


def test_the_thread_has_its_true_volume(monkeypatch, capsys, tmp_path):
    cq = pytest.importorskip("cadquery")
    file = str(tmp_path / "screw.step")
    lines = run("thread.py", monkeypatch, capsys, file)
    true, ours, _ = (float(line.split()[2].rstrip(",")) for line in lines)
    assert ours == pytest.approx(true, 1e-4)
    assert cq.importers.importStep(file).val().Volume() == pytest.approx(true, 1e-4)


@pytest.mark.skipif(not mssi.occt_version(), reason="built without OCCT")
def test_both_methods_have_the_true_counts(monkeypatch, capsys):
    rows = [line.split(" | ") for line in run("paper_table.py", monkeypatch, capsys)[2:]]
    assert len(rows) == 9
    for _, true_for_paper, paper, true, ours, *_ in rows:
        assert (paper, ours) == (true_for_paper, true)
