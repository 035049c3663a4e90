"""tools/compare-commit finds each kind of change, and its scenes reach all that is released."""
import re
import subprocess

import numpy as np
import pytest
import soundfile

from comparison.stage import Failure
from compatibility.builds import compile_commit, find_commit
from compatibility.interface import options_in_help, without_numbers
from compatibility.released import compare_interfaces, read_released
from compatibility.renders import compare_files, compare_renders
from compatibility.report import Report
from compatibility.scenes import read_scenes
from compatibility.speed import read_shares
from support import storm
from support.builds import altered_build, build_under_test
from support.product import recinto, write_sound
from support.sound import noise

RELEASED = read_released()[1]
SCENES = {scene.name: scene for scene in read_scenes()}
REFERENCE = {without_numbers(address): meaning for address, _, meaning in storm.rows()}


def is_released(message):
    """Another system's message is not in the reference, and counts as released."""
    address, *words = message.split()
    address = without_numbers(address)
    if address not in RELEASED:
        return address not in REFERENCE
    choices = RELEASED[address].get("choices")
    return choices is None or all(word in choices for word in words if word[0].isalpha())


def test_each_released_parameter_is_in_a_scene_that_the_release_can_play():
    """So a new feature goes into a new scene, and does not take an old one out of comparison."""
    used = {without_numbers(message.split()[0]) for scene in SCENES.values()
            if all(map(is_released, scene.messages)) for message in scene.messages}
    settable = {name for name, properties in RELEASED.items()
                if "write" in properties.get("access", []) and "OSC only" not in REFERENCE[name]}
    # These two concern only a running daemon.
    assert settable - used == {"/source/N/port", "/source/N/echo/report"}


@pytest.fixture(scope="module")
def two_builds(tmp_path_factory):
    return [build_under_test(tmp_path_factory.mktemp(side)) for side in ("old", "new")]


@pytest.mark.parametrize("name", SCENES)
def test_a_scene_sounds_and_has_the_same_bytes_each_time(two_builds, name):
    old, new = two_builds
    report = compare_renders(old, new, [SCENES[name]], tolerance=None)
    assert report == Report("1 of 1 renders have the same bytes.")
    sound = soundfile.read(new.folder / SCENES[name].output)[0]
    assert np.isfinite(sound).all() and np.abs(sound).max() > 0.01
    assert "version:" in new.run("recinto", "check", *SCENES[name].final_state_arguments())


@pytest.mark.parametrize("tolerance, passes", [(None, False), (-100, False), (-70, True)])
def test_a_thousandth_of_a_decibel_is_found(tmp_path, tolerance, passes):
    louder = altered_build(tmp_path / "new", '"$REAL" "$@" --set "/master/gain 0.001"')
    report = compare_renders(build_under_test(tmp_path / "old"), louder, [SCENES["dbap"]],
                             tolerance)
    [text] = report.notes if passes else report.differences
    assert (report.differences == []) == passes
    assert float(re.search(r"by up to (\S+) dB", text)[1]) == pytest.approx(
        20 * np.log10(10 ** (0.001 / 20) - 1), abs=0.1)


def test_only_the_older_build_may_refuse_a_scene_and_not_all_of_them(tmp_path):
    refusing = altered_build(tmp_path / "refusing", """
        [[ $* == *dbap* ]] && { echo 'no such method' >&2; exit 1; }
        "$REAL" "$@" """)
    working, scenes = build_under_test(tmp_path / "working"), [SCENES["dbap"], SCENES["master"]]
    assert compare_renders(working, refusing, scenes, None).differences == [
        "the altered build cannot render dbap: no such method"]
    assert compare_renders(refusing, working, scenes, None) == Report(
        "1 of 2 renders have the same bytes.",
        notes=["dbap is left out, as the altered build refuses it: no such method"])
    with pytest.raises(Failure, match="renders none of the scenes"):
        compare_renders(refusing, working, scenes[:1], None)


SOUND = noise(4800, 2)


def with_sample(value):
    sound = SOUND.copy()
    sound[2400, 1] = value
    return sound


@pytest.mark.parametrize("sound, rate, words", [
    (with_sample(SOUND[2400, 1] + 1e-4), 48000, "by up to -60.0 dB (at 0.050 s in channel 2)"),
    (with_sample(np.nan), 48000, "by up to inf dB"),
    (SOUND[:-1], 48000, "it had 4800 frames, and now has 4799"),
    (np.vstack([SOUND, SOUND]), 48000, "differs from 0.100 s on"),
    (SOUND[:, :1], 48000, "is now WAV FLOAT, 1 channels"),
    (SOUND, 44100, "at 44100 Hz"),
])
def test_a_tolerance_hides_no_other_change(tmp_path, sound, rate, words):
    report = Report()
    assert not compare_files("it", write_sound(tmp_path / "old.wav", SOUND),
                             write_sound(tmp_path / "new.wav", sound, rate), -100, report)
    assert words in report.differences[0]


@pytest.mark.parametrize("name, change, is_break", [
    ("/source/N/gain", {"lowest": [-100]}, True), ("/source/N/gain", {"lowest": [-200]}, False),
    ("/source/N/gain", {"highest": [12]}, True), ("/source/N/gain", {"highest": [30]}, False),
    ("/source/N/gain", {"types": ["f"]}, True), ("/source/N/gain", {"glides": None}, True),
    ("/source/N/gain", {"default": [-3]}, True), ("/source/N/gain", {"units": ["linear"]}, True),
    ("/source/N/gain", {"clipping": ["none"]}, True), ("/source/N/mute", {"glides": True}, False),
    ("/source/N/gain", {"access": ["read"]}, True),
    ("/sources", {"access": ["write", "read"]}, False),
    ("/tracker/mode", {"choices": ["scene", "world"]}, True),
    ("/tracker/mode", {"choices": ["scene", "head", "world"]}, False),
    ("/group/N/size", {"count": 8}, True), ("/group/N/size", {"count": 4096}, False),
    ("recintod --wait", {"value": True}, True), ("recintod --osc-port", {"default": "9000"}, True),
    ("status rate", {"position": 3}, True),
])
def test_an_interface_may_grow_but_not_change(name, change, is_break):
    report = compare_interfaces(RELEASED, RELEASED | {name: RELEASED[name] | change})
    found, other = report.differences, report.notes
    if not is_break:
        found, other = other, found
    assert len(found) == 1 and found[0].startswith(name) and other == []


def test_a_renamed_address_is_gone():
    renamed = {name.replace("/dbap/blur", "/dbap/width"): each for name, each in RELEASED.items()}
    report = compare_interfaces(RELEASED, renamed)
    assert (report.differences, report.notes) == (["/dbap/blur is gone"], ["/dbap/width is new"])


def test_options_are_read_from_a_help_text():
    text = "Usage: it -x\n  --json, --yaml  print it\n  -o FILE  to there (out.wav)\n  --help\n"
    assert options_in_help("it", text) == {
        "it --json": {"value": False}, "it --yaml": {"value": False}, "it --help": {"value": False},
        "it -o": {"value": True, "default": "out.wav"}}


def test_a_file_may_gain_lines_but_not_lose_them():
    report = Report()
    many = [f"new {number}" for number in range(20)]
    report.compare_texts({"same": (["a", "b"], ["a", "b"]), "longer": (["a"], ["a", "c"]),
                          "also longer": (["b"], ["c", "b"]), "both": (["a", "b"], [*many, "a"])})
    assert report.differences == ["lines have changed in both:\n      - b"]
    assert report.notes[0] == "lines are new in longer, and in 1 more:\n      + c"
    assert len(report.notes) == 2 and report.notes[1].endswith("and 12 more lines")


def test_the_benchmarks_table_is_read():
    table = recinto("bench", "--only", "shares", "--sources", 2, "--seconds", 1, "vbap").stdout
    shares = read_shares(table)
    assert len(shares) == table.count(" %") >= 4
    assert f"{shares['vbap on 7.1.4, moving', 'scalar']:.2f} %" in table


def test_a_commit_is_built_from_its_own_files(tmp_path):
    def git(*words):
        return subprocess.check_output(["git", "-c", "user.name=test", "-c", "user.email=",
                                        "-c", "commit.gpgsign=false", *words], cwd=project)

    project = tmp_path / "a project"
    project.mkdir()
    (project / "meson.build").write_text("project('it', 'c')\nexecutable('it', 'it.c')\n")
    (project / "meson_options.txt").write_text("option('tests', type: 'feature')\n")
    (project / "it.c").write_text("int main(void) { return 7; }\n")
    git("init", "--quiet")
    git("add", ".")
    git("commit", "--quiet", "--message", "First")
    (project / "it.c").write_text("This is not committed.\n")

    programs = compile_commit(project, find_commit(project, "HEAD"), tmp_path / "builds")
    assert subprocess.run([programs / "it"]).returncode == 7
    assert git("status", "--porcelain") == b" M it.c\n"
    with pytest.raises(Failure, match="there is no commit 'HEAD~1': expected a hash"):
        find_commit(project, "HEAD~1")
