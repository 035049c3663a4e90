"""Bad input: a message with the place and the cause, exit status 1, and the old output kept."""
import resource
import signal
import subprocess
from pathlib import Path

import numpy as np
import pytest
import soundfile

from support.live import wait_until
from support.product import BUILD, recinto, write_sound
from support.sofa import KEMAR_PATH, write_endless_sofa, write_sofa
from support.sound import noise


@pytest.fixture
def refusal(tmp_path):
    """Runs a render that must fail, and returns its message."""
    write_sound(tmp_path / "in.wav", noise(48000))

    def refuse(*arguments, inputs=("in.wav",), output="old.wav", status=1, **options):
        (tmp_path / "old.wav").write_bytes(b"precious")
        before = {path: path.stat().st_mtime_ns for path in tmp_path.iterdir()}
        result = recinto("render", *arguments, "-i", *inputs, "-o", output, status=status,
                         cwd=tmp_path, **options)
        assert (tmp_path / "old.wav").read_bytes() == b"precious"
        assert {path: path.stat().st_mtime_ns for path in tmp_path.iterdir()} == before
        assert result.stdout == "" and result.stderr.count("\n") == 1
        return result.stderr
    return refuse


def assert_names(message, *parts):
    assert [part for part in parts if part not in message] == [], message


@pytest.mark.parametrize("text, line, words", [
    ("sources: 2\nsorce:\n  1: {gain: 0}", 2, ["nearest is /source\n"]),
    ("source:\n  1:\n    gian: 0", 3, ["/source/1/gian", "/source/1/gain"]),
    ("panic: 1", 1, ["/panic", "no arguments"]),
    ("source:\n  1: {elev: 120}", 2, ["120", "-90 to 90 degrees"]),
    ("source:\n  1: {gain: loud}", 2, ["'loud' is not a number", "-144 to 24 dB"]),
    ("source:\n  1: {gain: .nan}", 2, ["not a number"]),
    ("source:\n  1: {gain: NaN}", 2, ["NaN"]),
    ("master:\n  gain: -3,5", 2, ["comma"]),
    ("source:\n  1: {xyz: [1,5, 2, 3]}", 2, ["got 4 values", "x (", "z ("]),
    ("source:\n  1: {gain: }", 2, ["not a number"]),
    ("source:\n  1: {gain: {a: 1}}", 2, ["expected a value"]),
    ("source:\n  1: {method: vabp}", 2, ["auto, vbap, direct, chowning, moore, dbap,"]),
    ("source:\n  1: {mute: 2}", 2, ["0 or 1"]),
    ("source:\n  1: {method: direct,\n      speaker: 3}", 3, ["output 3", "1 to 2"]),
    ("sources: 2\nsource:\n  3: {gain: 0}", 3, ["no source 3", "1 to 2"]),
    ("source:\n  0: {gain: 0}", 2, ["no source 0"]),
    ("source:\n  *: {gain: 0}", 2, ["quotes"]),
    ("source:\n  1: {gain: 0}\n  1: {mute: 1}", 3, ["already given at line 2"]),
    ("sources: 1025", 1, ["1 to 1024"]),
    ("sources: 2.5", 1, ["whole number"]),
    ("room: {}\nversion: 2", 2, ["version '2'"]),
    ("\nlayout: octogon", 2, ["did you mean octagon"]),
    ("layout: show.yaml", 1, ["another layout file"]),
    ("binaural: {hrtf: gone.sofa}", 1, ["gone.sofa", "No such file"]),
    ("\nbinaural: {hrtf: in.wav}", 2, ["in.wav", "not a SOFA file"]),
    ("speaker:\n  1: {aed: [0, 0, 1]}\n  2: {aed: [9, 0, 1], out: 1}", 3, ["both on output 1"]),
    ("layout: quad\nspeaker:\n  1: {out: 2}", 3, ["both on output 2"]),
    ("speaker:\n  1: {out: 2}", 2, ["no position"]),
    ("speaker:\n  1: {xyz: [0, 0, 0]}", 2, ["centre"]),
    ("speaker:\n  1: {sub: 1}", 2, ["not a sub"]),
    ("listener: {quat: [0, 0, 0, 0]}", 1, ["1 0 0 0"]),
    ("reply: 9000", 1, ["only over OSC"]),
    ("master: {gain: 0\nlayout: quad", 2, ["not valid YAML"]),
    ("just some words", 1, ["expected keys"]),
    ("sources: 2\n---\nsources: 3", 2, ["second document"]),
    ("\n\"\\e[2J\\n\": 1", 2, ["\\x1b[2j\\x0a"]),
], ids=lambda value: str(value)[:30])
def test_a_bad_show(refusal, tmp_path, text, line, words):
    (tmp_path / "show.yaml").write_text(text)
    assert_names(refusal("show.yaml"), f"show.yaml:{line}:", *words)


@pytest.mark.parametrize("line, words", [
    ("soon /source/1/gain 0", ["expected a time", "soon"]),
    ("-1 /source/1/gain 0", ["expected a time"]),
    ("0,5 /source/1/gain 0", ["0,5", "1.5"]),
    ("1 source/1/gain 0", ["expected an address"]),
    ("1 /source/1/gain", ["got 0 values"]),
    ("99 /source/1/azm 0", ["nearest is /source/1/azim"]),
    ("1 /source/1/gain inf", ["infinity"]),
    ("1 /source/1/gain 0 -2", ["glide time"]),
    ("1 /source/1/mute 1 2", ["got 2 values"]),
    ("1 /source/1/name \"open", ["never closed"]),
    ("1 /source/[/gain 0", ["matches no source"]),
    ("1 /sources 4", ["only at the start"]),
    ("99 /speaker/2/out 1", ["both on output 1"]),
    ("99 /binaural/hrtf in.wav", ["not a SOFA file"]),
])
def test_a_bad_score(refusal, tmp_path, line, words):
    (tmp_path / "a.score").write_text(f"# comment\n0 /source/1/gain 0\n{line}\n")
    assert_names(refusal("--score", "a.score"), "a.score:3:", *words)


@pytest.mark.parametrize("option, argument, words", [
    ("--set", "/source/1/spread 101", ["0 to 100"]),
    ("--set", "/source/1/x nan", ["NaN"]),
    ("--set", "/mastr/gain 0", ["nearest is /master/gain"]),
    ("--set", "", ["expected an address"]),
    ("--layout", "line:4", ["line:N:SPACING"]),
    ("--layout", "gone.yaml", ["No such file"]),
    ("--layout", "in.wav", ["not a text file"]),
])
def test_a_bad_option(refusal, option, argument, words):
    assert_names(refusal(option, argument), f"{option} '{argument}'", *words)


def test_a_bad_layout_file(refusal, tmp_path):
    (tmp_path / "rig.yaml").write_text("speaker:\n  1: {aed: [0, 0]}")
    assert_names(refusal("--layout", "rig.yaml"), "rig.yaml:2:", "got 2 values")
    (tmp_path / "rig.yaml").write_text("version: 1")
    assert_names(refusal("--layout", "rig.yaml"), "rig.yaml", "no loudspeakers")


def test_text_in_two_encodings_is_not_guessed_at(refusal, tmp_path):
    (tmp_path / "show.yaml").write_bytes("# flûte\n".encode() + "# flûte\n".encode("cp1252"))
    assert_names(refusal("show.yaml"), "show.yaml", "line 2", "UTF-8")


def test_another_programs_layout_file(refusal, tmp_path):
    (tmp_path / "rig.xml").write_text("a rig of some other kind")
    assert_names(refusal("--layout", "rig.xml"), "rig.xml", "Recinto's YAML", "SpatGRIS")


@pytest.mark.parametrize("change, words", [
    (dict(responses=np.full((2, 2, 8), np.nan)), ["NaN"]),
    (dict(responses=np.zeros((2, 2, 8))), ["silent"]),
    (dict(responses=np.full((2, 2, 8), 1e30)), ["loud"]),
    (dict(responses=np.ones((2, 3, 8)), delays=[[0, 0, 0]]), ["two ears"]),
    (dict(delays=[[0, 1e6]]), ["behind"]),
    (dict(data_type="TF"), ["DataType"]),
])
def test_a_bad_sofa_file(refusal, tmp_path, change, words):
    good = dict(positions=[[0, 0, 1], [90, 0, 1]], responses=np.ones((2, 2, 8)))
    write_sofa(tmp_path / "head.sofa", **{**good, **change})
    assert_names(refusal("--layout", "headphones", "--set", "/binaural/hrtf head.sofa"),
                 "head.sofa", *words)


@pytest.mark.parametrize("size", [0, 100, 500000])
def test_a_sofa_file_that_is_cut_short(refusal, tmp_path, size):
    (tmp_path / "head.sofa").write_bytes(Path(KEMAR_PATH).read_bytes()[:size])
    assert_names(refusal("--set", "/binaural/hrtf head.sofa"), "head.sofa", "damaged")


def test_a_sofa_file_that_libmysofa_never_finishes(refusal, tmp_path):
    write_endless_sofa(tmp_path / "head.sofa")
    assert_names(refusal("--set", "/binaural/hrtf head.sofa"), "head.sofa", "in time")


@pytest.mark.parametrize("ending", ["wav", "aiff", "flac", "w64", "rf64", "caf", "au", "ogg"])
def test_a_sound_file_that_is_cut_short(refusal, tmp_path, ending):
    path = tmp_path / f"cut.{ending}"
    soundfile.write(path, noise(48000), 48000)
    path.write_bytes(path.read_bytes()[:path.stat().st_size * 3 // 4])
    assert_names(refusal(inputs=[path.name]), path.name, "cut short")


def test_other_bad_sound_files(refusal, tmp_path):
    (tmp_path / "text.wav").write_text("not sound")
    write_sound(tmp_path / "empty.wav", [])
    write_sound(tmp_path / "slow.wav", noise(10), 4000)
    assert_names(refusal(inputs=["in.wav", "gone.wav"]), "gone.wav", "No such file")
    assert_names(refusal(inputs=["text.wav"]), "text.wav", "not a sound file")
    assert_names(refusal(inputs=["empty.wav"]), "empty.wav", "no sound")
    assert_names(refusal(inputs=["slow.wav"]), "slow.wav", "8000 to 192000")
    assert_names(refusal("--sources", 1, inputs=["in.wav", "in.wav"]), "2 channels", "--sources")


def test_outputs_that_cannot_be_written(refusal):
    assert_names(refusal(output="in.wav"), "replace this input")
    assert_names(refusal(output="no/folder.wav"), "no/folder.wav", "No such file")
    assert_names(refusal(output="out.mp4"), "out.mp4", ".wav")
    assert_names(refusal("--layout", "7.1.4", output="out.flac"), "12 channels")
    assert_names(refusal("--bus", "headphones"), "--layout headphones")
    assert_names(refusal(env={"RECINTO_SIMD": "mmx"}), "mmx", "scalar")


def test_a_disk_that_fills_up(refusal):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100000, 100000))
    assert_names(refusal(preexec_fn=limit_file_size), "old.wav", "cannot write")


def test_an_interrupted_render_leaves_nothing_behind(tmp_path):
    write_sound(tmp_path / "in.wav", noise(100))
    (tmp_path / "old.wav").write_bytes(b"precious")
    with subprocess.Popen([BUILD / "recinto", "render", "-i", "in.wav", "-o", "old.wav", "--tail",
                           "3600", "--period", "1"], cwd=tmp_path) as process:
        wait_until(lambda: len(list(tmp_path.iterdir())) == 3)
        process.terminate()
    assert process.returncode == -signal.SIGTERM
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.wav", "old.wav"]
    assert (tmp_path / "old.wav").read_bytes() == b"precious"


@pytest.mark.parametrize("program, arguments, word", [
    ("recinto", [], "Usage"), ("recinto", ["rendre"], "render"),
    ("recinto", ["render", "-i", "a.wav"], "-o"), ("recinto", ["render", "--period"], "value"),
    ("recinto", ["check", "a", "b"], "one show"),
    ("recinto", ["layout"], "name"),
    ("recinto", ["send"], "address"), ("recinto", ["get", "/panic"], "command"),
    ("recinto", ["status", "--to", "127.0.0.1:70000"], "65535"),
    ("recintod", ["--loud"], "--loud"), ("recintod", ["--osc-port", "x"], "--osc-port"),
    ("recintod", ["--name", "a:b"], "colon"),
])
def test_a_wrong_call_exits_with_2(program, arguments, word):
    assert word in recinto(*arguments, program=program, status=2).stderr


def test_a_tab_among_spaces_is_named(tmp_path):
    (tmp_path / "a.yaml").write_text("room:\n  size: [9, 9, 4]\n\torder: 2\n")
    assert "line 3 is indented with a tab" in recinto("check", tmp_path / "a.yaml", status=1).stderr
