"""The small commands, the installed product, and the rules of the tree."""
import json
import re
import subprocess

import numpy as np
import pytest

from support.product import BUILD, ROOT, recinto
from support.sound import unit_vector

QUAD = [-45, 45, -135, 135]
SEVEN = [-30, 30, 0, None, -135, 135, -90, 90]


@pytest.mark.parametrize("name, azimuths, elevations, radius", [
    ("stereo", [-30, 30], 0, 2),
    ("quad", QUAD, 0, 2),
    ("octagon", [-22.5, 22.5, -67.5, 67.5, -112.5, 112.5, -157.5, 157.5], 0, 2),
    ("diamond", [-45, 45, 0, 180, -90, 90, -135, 135], 0, 2),
    ("5.1", [-30, 30, 0, None, -110, 110], 0, 2),
    ("7.1", SEVEN, 0, 2),
    ("7.1.4", SEVEN + QUAD, [0] * 8 + [45] * 4, 2),
    ("cube", QUAD + QUAD, [-35.264] * 4 + [35.264] * 4, 2),
    ("ring:3", [0, 120, 240], 0, 2),
    ("Ring:4:7.5", [0, 90, 180, 270], 0, 7.5),
])
def test_built_in_layouts(name, azimuths, elevations, radius):
    speakers = json.loads(recinto("layout", name, "--json").stdout)["speakers"]
    assert [speaker["out"] for speaker in speakers] == list(range(1, len(azimuths) + 1))
    assert [speaker["sub"] for speaker in speakers] == [azimuth is None for azimuth in azimuths]
    expected = radius * unit_vector([azimuth or 0 for azimuth in azimuths], elevations)
    assert np.array([speaker["xyz"] for speaker in speakers]) == pytest.approx(expected, abs=1e-4)


def test_a_line_runs_from_left_to_right():
    speakers = json.loads(recinto("layout", "--json", "line:3:0.5:4").stdout)["speakers"]
    assert [speaker["xyz"] for speaker in speakers] == [[-0.5, 4, 0], [0, 4, 0], [0.5, 4, 0]]


def test_the_layout_table():
    rows = recinto("layout", ROOT / "examples" / "hall.yaml").stdout.splitlines()
    assert rows[1].split()[:5] == ["1", "1", "-35.00", "0.00", "6.00"]
    assert rows[-1].split()[:2] == ["8", "12"] and rows[-1].endswith("sub")


def test_the_reference_page_is_in_step_with_the_table():
    assert (ROOT / "docs" / "reference.md").read_text() == recinto("reference").stdout, \
        "run: recinto reference > docs/reference.md"


def test_bench_reports_each_case():
    report = recinto("bench", "--sources", 2, "--seconds", 1, env={"RECINTO_SIMD": "scalar"}).stdout
    assert "scalar" in report and re.search(r"Peak memory: \d+ MiB", report)
    assert re.search(r"binaural, moving( +\d+\.\d\d %)+\n", report)
    assert re.search(r"dome of 128 .*: \d+\.\d\d s\n", report)


def test_bench_finds_a_capacity():
    report = recinto("bench", "--only", "capacity", "--period", 256, "--layout", "quad", "DIRECT")
    counts = re.search(r"direct +quad" + r" +(\d+)\+? +\( *(\d+) %\)" * 2, report.stdout)
    assert all(int(load) <= 50 for load in counts.groups()[1::2])
    assert "period 256" in report.stdout and "vbap" not in report.stdout


@pytest.mark.parametrize("call, words", [
    ("bench vbop", "expected a method"), ("bench --only all", "capacity, shares or loading"),
    ("bench --layout quad --sources 4", "no part goes with"),
    ("send /master/gain 0 --in soon", "expected 0 to 3600 seconds"),
    ("send /master/gain --in 1", "for a setting"),
    ("send /master/gain 0 --to 1,,2", "each side of a comma"),
])
def test_bench_and_send_refuse_what_they_cannot_do(call, words):
    assert words in recinto(*call.split(), status=2).stderr


@pytest.mark.parametrize("command", ["render", "check", "send", "get", "status", "layout",
                                     "room", "echoes", "reference", "bench", "watch"])
def test_each_command_has_help(command):
    assert command in recinto("--help").stdout
    assert recinto(command, "--help").stdout.startswith(f"Usage: recinto {command}")


def test_the_installed_programs_run_from_any_folder(tmp_path):
    subprocess.run(["meson", "install", "-C", BUILD, "--no-rebuild", "--destdir", tmp_path],
                   check=True, capture_output=True)
    prefix = tmp_path / "usr" / "local"
    show = prefix / "share" / "recinto" / "examples" / "quartet.yaml"
    assert "flute" in recinto("check", show, "--layout", "headphones",
                              program=prefix / "bin" / "recinto", cwd="/").stdout
    assert recinto("--version", program=prefix / "bin" / "recintod", cwd="/").stdout.startswith(
        "recintod ")
