"""Input past each limit of docs/limits.md is refused in words, within a second and a cap on memory.
Those that need the daemon are among the live tests."""
import os
import struct

import numpy as np
import pytest
import soundfile

from support.limits import MEBIBYTE, prompt_refusal
from support.product import set_options, write_sound
from support.sofa import write_sofa


@pytest.fixture
def check(tmp_path):
    return lambda *arguments: prompt_refusal("check", *arguments, status=1, cwd=tmp_path)


@pytest.fixture
def render_with(tmp_path):
    """For what is found only as a rig is built."""
    def refusal(rate, *settings, **options):
        write_sound(tmp_path / "in.wav", [0.1], rate)
        return prompt_refusal("render", *set_options(settings), "-i", "in.wav", "-o", "out.wav",
                              status=1, cwd=tmp_path, **options)
    return refusal


def cases(table):
    return pytest.mark.parametrize("case", table.values(), ids=table.keys())


def repeated(template, count, joint=""):
    return joint.join(template.replace("@", str(number)) for number in range(1, count + 1))


def write_holes(path, size, start=b""):
    with open(path, "wb") as file:
        file.write(start)
        file.truncate(size)


@pytest.mark.parametrize("arguments, words", [
    (["check", "--sources", 1025], "1 to 1024"),
    (["render", "--threads", 33], "1 to 32"),
    (["render", "--rate", 7999], "8000 to 192000"),
    (["render", "--rate", 192001], "8000 to 192000"),
    (["render", "--period", 0], "1 to 8192"),
    (["render", "--period", 8193], "1 to 8192"),
    (["render", "--tail", 3601], "3600"),
    (["echoes", "--seconds", 14401], "14400")], ids=str)
def test_options(arguments, words):
    assert words in prompt_refusal(*arguments, status=2)


@pytest.mark.parametrize("option, value, most", [
    ("--osc-port", 0, 8), ("--allow", "127.0.0.1", 32), ("--http-host", "localhost", 8)])
def test_repeated_options(option, value, most):
    message = prompt_refusal(*[option, value] * (most + 1), program="recintod", status=2)
    assert f"at most {most} {option}" in message


def test_steps_of_echoes():
    assert "100000 steps" in prompt_refusal("echoes", "--seconds", 1000, "--every", 0.001, status=1)


@cases({
    "outputs": (["/layout ring:513"], "1 to 512"),
    "speakers": (["/speaker/513/gain 0"], "1 to 512"),
    "imaginary": (["/layout ring:34", "/speaker/*/imaginary 1"], "more than 32 imaginary"),
    "glide": (["/master/gain 0 86401"], "0 to 86400 s"),
    "name": (["/source/1/name " + "é" * 129], "up to 128 characters"),
    "port": (["/speaker/1/port a:" + "b" * 318], "under 320 bytes"),
    "order": (["/ambisonic/order 8"], "1 to 7"),
    "fuma": (["/ambisonic/ports 1", "/ambisonic/format fuma", "/ambisonic/order 4"], "order 3"),
    "room": (["/room/size 341 10 10"], "0.5 to 340 m"),
    "groups": (["/group/33/size 1"], "1 to 32"),
    "members": (["/sources 65", "/group/1/sources " + repeated("@ ", 65)], "up to 64 sources")})
def test_settings(check, case):
    settings, words = case
    assert words in check(*set_options(settings))


def test_the_delays_of_wave_field_synthesis(render_with):
    message = render_with(8000, "/sources 1024", "/layout ring:512", "/room/order 3",
                          "/source/*/reflections 1", "/source/*/method wfs")
    assert "the delays of so many sources" in message and "the limit is 1024" in message


@pytest.mark.parametrize("option, argument, mebibytes", [
    ("--", "huge.txt", 4), ("--layout", "huge.txt", 4), ("--score", "huge.txt", 64),
    ("--set", "/source/1/path/file huge.txt", 8), ("--set", "/headphones/eq huge.txt", 1)])
def test_sizes_of_files(check, tmp_path, option, argument, mebibytes):
    for size in (mebibytes * MEBIBYTE + 1, 2 ** 33):
        write_holes(tmp_path / "huge.txt", size)
        assert f"huge.txt: larger than the limit of {mebibytes} MiB" in check(option, argument)


def test_a_file_with_no_end(check):
    assert "limit of 4 MiB" in check("/dev/zero")


def laughs():
    """Nine lines that stand for a thousand million keys."""
    levels = [f"a{level}: &a{level} {{" + repeated(f"k@: *a{level - 1}", 10, ", ") + "}\n"
              for level in range(1, 10)]
    return "a0: &a0 0\n" + "".join(levels)


# Each of its 60 keys is a thousand settings.
BUSY_CUE = "&cue {source: {" + repeated('"{@,}*": {x: 1, y: 1}', 20, ", ") + "}}"


@cases({
    "depth": (lambda: "a: " + "[" * 100000, ":1: nested more than 16 deep"),
    "a loop of aliases": (lambda: "&loop {<<: *loop}", ":1: nested more than 16 deep"),
    "a chain of aliases": (lambda: "cues: [&a0 {}" + "".join(
        f", &a{n + 1} {{<<: *a{n}}}" for n in range(17)) + "]", ":1: nested more than 16 deep"),
    "items": (lambda: "a: [" + "0," * 2000000 + "]", ":1: more than 200000 items"),
    "anchors": (lambda: repeated("- &a@ 0\n", 2049), ":2049: more than 200000 items or 2048"),
    "aliases": (lambda: "[" + repeated("&a@ 0,", 2048) + "*a2048," * 190000 + "]",
                ":1: more than 50000 aliases"),
    "keys": (lambda: "source:\n" + ("- {" + repeated("k@: 0", 50, ", ") + "}\n") * 1000,
             ":1001: more than 50000 keys"),
    "keys in one place": (lambda: repeated("k@: 0\n", 2049), ":2049: more than 2048 keys in one"),
    "keys by aliases": (laughs, ":5: more than 50000 keys"),
    "keys of cues": (lambda: f"sources: 1024\ncues: [{BUSY_CUE}" + ", *cue" * 999 + "]",
                     ":2: more than 50000 keys"),
    "cues": (lambda: "cues:\n" + "- {}\n" * 1001, ":2: expected a list of up to 1000 cues"),
    "tags": (lambda: repeated("%TAG !a@! b\n", 200000) + "---", "1024 bytes of %TAG"),
    "one tag": (lambda: "%TAG !a! " + "b" * 2000000 + "\n--- [" + "!a!c 0," * 100000 + "]",
                ":1: more than 1024 bytes of %TAG"),
    "text": (lambda: "layout: " + "a" * 1023, ":1: /layout: the text is too long"),
    "a number": (lambda: 'sources: 1024\nsource: {"*": {x: ' + "0" * 4000000 + "}}",
                 "is not a number"),
    "points": (lambda: "source: {1: {path: {points: [" + repeated("[@, 0, 1, 0],", 65) + "]}}}",
               ":1: /source/1/path/points: more than 64 points")})
def test_shows(check, tmp_path, case):
    text, words = case
    (tmp_path / "show.yaml").write_text(text())
    message = check("show.yaml")
    assert "show.yaml:" in message and words in message


def test_a_show_at_the_limits_of_keys_and_cues_is_read_to_its_end(check, tmp_path):
    cue = "&cue {source: {" + repeated("@: {x: 1, y: 1, z: 1}", 12, ", ") + "}, time: 0}"
    (tmp_path / "show.yaml").write_text(f"cues: [{cue}" + ", *cue" * 998 + ", {last: 0}]")
    assert "/last: unknown address" in check("show.yaml")


ENTITIES = '<!ENTITY a0 "a">' + "".join(
    f'<!ENTITY a{level + 1} "{f"&a{level};" * 10}">' for level in range(9))


@cases({
    "XML depth": ("<layout>" * 100000, ":1: nested more than 16 deep"),
    "XML elements": ("<layout>" + "<a/>" * 1000000, "more than 20000 elements"),
    "XML entities": (f'<!DOCTYPE layout [{ENTITIES}]><layout name="&a9;"/>', ":1: a DOCTYPE with"),
    "XML entity of a file": ('<!DOCTYPE layout [<!ENTITY a SYSTEM "venue">]><layout>&a;</layout>',
                             ":1: a DOCTYPE with entities"),
    "JSON depth": ('{"Matrix": ' + "[" * 16 + "]" * 16 + "}", ":1: nested more than 16 deep"),
    "JSON items": ('{"Matrix": [' + "{}," * 1300000 + "{}]}", "more than 200000 items"),
    "JSON order": ('{"Decoder": {"Matrix": [[' + "0," * 80 + "0]]}}", "orders 1 to 7"),
    "loudspeakers": ("az\n" + "0\n" * 2000000, ":514: there is no output 513; expected 1 to 512"),
    "cells": ("az\n0" + ",0" * 64, ":2: the row leaves a quote open, or has more than 64 cells"),
    "row": ("az,name\n0," + "a" * 8192, "or 8192 bytes"),
    "title": ("A title\n" * 50 + "az\n0", "a table with a header")})
def test_layouts(check, tmp_path, case):
    text, words = case
    (tmp_path / "venue").write_text(text)
    assert words in check("--layout", "./venue")


@cases({
    "time": ("1000001 /master/gain 0", "0 to 1000000 seconds"),
    "address": ("0 /" + "a" * 255 + " 0", "longer than 255 bytes"),
    "arguments": ("0 /master/gain" + " 0" * 261, "more than 260 arguments")})
def test_scores(check, tmp_path, case):
    text, words = case
    (tmp_path / "a.score").write_text(text)
    message = check("--score", "a.score")
    assert "a.score:1: " in message and words in message


@pytest.mark.parametrize("keyframes, sources, words", [
    (100001, 1, "long.csv:100002: more than 100000 keyframes"),
    (5000, 201, "more than 1000000 keyframes")])
def test_paths(check, tmp_path, keyframes, sources, words):
    (tmp_path / "long.csv").write_text("t,x,y\n" + repeated("@,0,1\n", keyframes))
    assert words in check("--sources", sources, "--set", "/source/*/path/file long.csv")


@cases({
    "filters": ("Filter: ON PK Fc 99 Gain 0 Q 1\n" * 129, "eq.txt:129: more than 128 filters"),
    "points": ("GraphicEQ: " + repeated("@ 0; ", 4097), "eq.txt:1: more than 4096 points"),
    "gain": ("Preamp: 20 dB\nFilter: ON PK Fc 99 Gain 9 Q 1", "passes 24 dB")})
def test_autoeq_files(check, tmp_path, case):
    text, words = case
    (tmp_path / "eq.txt").write_text(text)
    assert words in check("--set", "/headphones/eq eq.txt")


@pytest.mark.parametrize("address", ["/speaker/1/fir", "/headphones/eq"])
def test_correction_filters(check, tmp_path, address):
    for taps, words in [(np.ones(96001) / 999, "up to 2 s"), ([100], "a gain of 40 dB")]:
        write_sound(tmp_path / "fir.wav", taps)
        assert words in check("--set", f"{address} fir.wav")


@pytest.mark.parametrize("seconds, layout, words", [
    (60.001, "stereo", "too long, at 60.001 s"), (10, "ring:256", "on 256 loudspeakers it would")])
def test_impulse_responses(check, tmp_path, seconds, layout, words):
    soundfile.write(tmp_path / "hall.wav", np.full(round(8000 * seconds), 0.1), 8000)
    assert words in check("--layout", layout, "--set", "/reverb/type convolution",
                          "--set", "/reverb/file hall.wav")


@pytest.mark.parametrize("count, frames, rate, words", [
    (30001, 1, 48000, "30001 measurements; expected 1 to 30000"),
    (2, 90000, 8000, "11.25 s; expected up to 10 s"),
    (2, 8, 7999, "expected 8000 to 768000"), (2, 8, 768001, "expected 8000 to 768000")])
def test_sofa_files(check, tmp_path, count, frames, rate, words):
    write_sofa(tmp_path / "head.sofa", [[0, 0, 1]] * count, np.ones((count, 2, frames)), rate)
    message = check("--set", "/binaural/hrtf head.sofa")
    assert "head.sofa: " in message and words in message


def test_the_size_of_a_head(check, tmp_path):
    channels, rate = 1024, 48000
    size = 9 * rate * channels
    header = struct.pack("<4sI8sIHHIIHH4sI", b"RIFF", 36 + size, b"WAVEfmt ", 16, 1, channels, rate,
                         rate * channels, channels, 8, b"data", size)
    write_holes(tmp_path / "head.wav", len(header) + size, header)
    assert "would take 1688 MiB; the limit is 1024" in check("--set", "/binaural/hrtf head.wav")


def test_the_size_of_a_heads_filters(render_with, tmp_path):
    (tmp_path / "set").mkdir()
    response = write_sound(tmp_path / "response.wav", np.eye(1520, 2), 8000)
    for elevation in range(-40, 44, 4):
        for azimuth in range(0, 184, 4):
            os.link(response, tmp_path / "set" / f"H{elevation}e{azimuth}a.wav")
    message = render_with(192000, "/layout headphones", "/binaural/hrtf ./set")
    assert "its filters would take" in message


def test_the_depth_of_a_heads_folder(check, tmp_path):
    (tmp_path / "set/1/2/3/4/5").mkdir(parents=True)
    (tmp_path / "set/1/2/3/4/5/H0e000a.dat").write_bytes(b"\1" * 512)
    assert "it holds no responses" in check("--set", "/binaural/hrtf ./set")


def test_the_number_of_files_in_a_heads_folder(check, tmp_path):
    (tmp_path / "set").mkdir()
    folder = os.open(tmp_path / "set", os.O_DIRECTORY)
    # Links are far quicker to make than files, but one file can have only so many.
    for original in "abcd":
        (tmp_path / "set" / original).touch()
        for number in range(25000):
            os.link(original, f"{original}{number}", src_dir_fd=folder, dst_dir_fd=folder)
    os.close(folder)
    assert "more than 100000 files and folders" in check("--set", "/binaural/hrtf ./set")
