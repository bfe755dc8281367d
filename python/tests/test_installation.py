"""What was installed, and how it meets an OCCT that is not its own."""

import subprocess
import sys
from importlib import metadata, resources

import pytest
from surfaces import floor, saddle

import mssi

SECTION = """
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox
import mssi
box = BRepPrimAPI_MakeBox(1, 1, 1).Solid()
try:
    mssi.section(box, box)
except mssi.OcctError as error:
    print(error)
print("libmssi_occt" in open("/proc/self/maps").read())
"""

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="reads Linux's list of libraries")


def output_of(program):
    return subprocess.check_output([sys.executable, "-c", program], text=True).splitlines()


def test_the_version_is_that_of_the_core():
    assert mssi.__version__ == metadata.version("mssi")


def test_types_are_declared():
    assert (resources.files("mssi") / "py.typed").is_file()


@linux_only
def test_the_import_loads_no_occt():
    assert output_of("import mssi; print('libTK' in open('/proc/self/maps').read())") == ["False"]


@pytest.mark.skipif(mssi.occt_version() is not None, reason="built with OCCT")
def test_the_core_alone_says_what_it_lacks():
    with pytest.raises(mssi.OcctError, match="built without it"):
        mssi.compare(saddle(), floor())


@linux_only
def test_another_version_is_refused_before_the_bridge_loads():
    pytest.importorskip("OCP")
    text, loaded = output_of("import OCP; OCP.__version__ = '7.5.3.0'" + SECTION)
    assert text.startswith(f"OCP uses OCCT 7.5, but mssi was built for {mssi.occt_version()}")
    assert loaded == "False"


@linux_only
def test_another_patch_release_is_refused():
    pytest.importorskip("OCP")
    later = f"{mssi.occt_version()}0"
    preamble = f"from mssi._libraries import BUILD; BUILD['bridge']['occt'] = {later!r}"
    text, _ = output_of(preamble + SECTION)
    assert text.startswith(f"OCP uses OCCT {mssi.occt_version()}, but mssi was built for {later}")


@linux_only
def test_another_copy_for_the_whole_process_is_refused(tmp_path):
    pytest.importorskip("OCP")
    preamble = f"""
import ctypes, shutil, OCP
kernel = next(line.split(None, 5)[5] for line in open("/proc/self/maps") if "libTKernel" in line)
ctypes.CDLL(shutil.copy(kernel.strip(), {str(tmp_path)!r}), ctypes.RTLD_GLOBAL)
"""
    text, loaded = output_of(preamble + SECTION)
    assert text.startswith("another OCCT") and loaded == "False"
