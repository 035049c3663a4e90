"""`recinto hrtf`, and the sets and equalisers that are refused."""
import os
from xml.etree import ElementTree

import numpy as np
import pytest

from support import hrtf_sets
from support.product import recinto, write_sound
from support.sofa import kemar, write_sofa
from support.sound import noise


def listing(*arguments):
    lines = recinto("hrtf", *arguments).stdout.splitlines()
    return {line[:18].strip(): line[18:] for line in lines}


def test_what_kemar_holds():
    facts = listing("KEMAR")
    assert facts["responses"] == "512 frames at 44100 Hz, 11.6 ms"
    assert [facts[key] for key in ("measurements", "directions", "distances", "elevations")] == \
        ["710", "710", "1.4 m", "-40 to 90°"]
    assert facts["widest gap"].startswith("50°")
    assert int(facts["interaural delay"].split()[0]) == pytest.approx(706, abs=20)


@pytest.mark.parametrize("make, facts", [
    (lambda path: "sphere", {"format": "model of a rigid sphere"}),
    (lambda path: hrtf_sets.write_pku(path), {"format": "PKU folder", "distances": "0.2, 1 m",
                                              "responses": "1024 frames at 65536 Hz, 15.6 ms"}),
    (lambda path: hrtf_sets.write_ssr(path), {"directions": "36", "elevations": "0 to 0°",
                                              "distances": "not given"}),
    (lambda path: write_sofa(path, *hrtf_sets.room_responses([0, 90, 90])),
     {"format": "SOFA, with a room", "measurements": "3; duplicates left out: 1"})])
def test_what_others_hold(tmp_path, make, facts):
    assert facts.items() <= listing(make(tmp_path / "set")).items()


def test_the_picture_has_each_direction_and_keeps_the_name_as_text(tmp_path):
    positions, responses = (part[::10] for part in kemar())
    path = write_sofa(tmp_path / "<b>&.sofa", positions, responses)
    listing(path, "--svg", tmp_path / "set.svg")
    picture = ElementTree.parse(tmp_path / "set.svg")
    dots = [[float(dot.get(key)) for key in ("cx", "cy")]
            for dot in picture.iterfind(".//{*}circle")]
    assert len(dots) == len(positions)
    assert np.corrcoef(np.array(dots)[:, 1], positions[:, 1])[0, 1] < -0.9999
    assert f"{path}: SOFA" in [text.text for text in picture.iterfind(".//{*}text")]
    assert len(picture.findall(".//{*}polyline")) == 5


@pytest.mark.parametrize("arguments, status, words", [
    ([], 2, "expected a set"), (["kemar", "sphere"], 2, "one set"),
    (["kemmar"], 1, "expected kemar, structural, sphere"), (["/dev/null"], 1, "not a regular")])
def test_a_wrong_call(arguments, status, words):
    assert words in recinto("hrtf", *arguments, status=status).stderr


def cut_short(path):
    path.write_bytes(path.read_bytes()[:-100])


def replace_with(make):
    def replace(path):
        path.unlink()
        make(path)
    return replace


@pytest.mark.parametrize("write, name, spoil, words", [
    (hrtf_sets.write_mit_compact, "elev0/H0e030a.wav", cut_short, "H0e030a.wav: it is cut short"),
    (hrtf_sets.write_mit_compact, "elev0/H0e030a.wav", lambda path: write_sound(path, noise(128)),
     "H0e030a.wav: it has 1 channels; expected 2"),
    (hrtf_sets.write_mit_compact, "elev0/H0e030a.wav", lambda path: write_sound(path, noise(99, 2)),
     "H0e030a.wav: it has 99 frames at 48000 Hz; expected 128 at 44100"),
    (hrtf_sets.write_mit_compact, "elev0/H0e030a.wav", replace_with(os.mkfifo),
     "not a regular file"),
    (hrtf_sets.write_mit_compact, "elev0/H0e030a.wav",
     replace_with(lambda path: path.symlink_to("H0e060a.wav")), "is a link"),
    (hrtf_sets.write_mit_compact, "full", hrtf_sets.write_mit_full, "name one of them"),
    (hrtf_sets.write_mit_full, "elev0/R0e030a.wav", os.unlink, "L0e030a.wav: the other ear's file"),
    (hrtf_sets.write_pku, "dist20/elev0/azi30_elev0_dist20.dat", cut_short,
     "dist20.dat: it is cut short; expected 16384 bytes"),
    (hrtf_sets.write_pku, "dist20/elev0/azi30_elev0_dist20.dat",
     lambda path: path.write_bytes(b"\xff" * 16384), "dist20.dat: it holds NaN"),
    (os.mkdir, "notes.txt", lambda path: path.touch(), "expected files like elev0/H0e090a.wav"),
    (hrtf_sets.write_ssr, "", cut_short, "cut short"),
    (hrtf_sets.write_ssr, "", lambda path: path.write_text("text"), "not a SOFA file")])
def test_a_damaged_set_is_refused_in_words(tmp_path, write, name, spoil, words):
    write(tmp_path / "set")
    spoil(tmp_path / "set" / name)
    assert words in recinto("check", "--set", f"/binaural/hrtf {tmp_path / 'set'}", status=1).stderr


@pytest.mark.parametrize("channels", [2, 5])
def test_a_sound_file_that_is_no_set(tmp_path, channels):
    path = write_sound(tmp_path / "music.wav", noise(100, channels))
    assert f"{channels} channels; expected left and right" in recinto("hrtf", path, status=1).stderr


def test_a_sofa_file_with_wrong_bytes_loads_or_is_refused(tmp_path):
    whole = write_sofa(tmp_path / "h.sofa", *[part[::100] for part in kemar()]).read_bytes()
    random = np.random.default_rng(5)
    for _ in range(12):
        data = np.frombuffer(whole, np.uint8).copy()
        data[random.integers(len(data), size=6)] = random.integers(256, size=6)
        (tmp_path / "h.sofa").write_bytes(data)
        result = recinto("hrtf", tmp_path / "h.sofa", status=None)
        assert "directions" in result.stdout if result.returncode == 0 else \
            result.returncode == 1 and "h.sofa: " in result.stderr


@pytest.mark.parametrize("text, words", [
    ("Preamp: -3 dB\n\nFilter 1: ON PK Fc 100 Hz Gain 3 dB", "eq.txt:3: it is not whole"),
    ("Filter 1: ON PK Fc 100 Hz Gain nan dB Q 1", "eq.txt:1: 'nan'; expected a gain"),
    ("Filter 1: ON PK Fc 1,250 Hz Gain 3 dB Q 1", "may mean 1250"),
    ("Filter 1: ON XY Fc 100 Hz", "expected PK, LSC"),
    ("Filter 1: PK Fc 100 Hz Gain 3 dB Q 1", "expected ON or OFF"),
    ("Filter 1: ON LS 6dB Fc 100 Hz Gain 3 dB", "expected Fc, Gain, Q"),
    ("Preamp: - 3 dB", "expected a gain"), ("Preamp: 3 dB louder", "expected a line like"),
    ("Include: other.txt", "expected Preamp:"), ("Channel: C", "expected L, R or all"),
    ("GraphicEQ: 20 1; 40 2; 30 1", "30 Hz is out of order"), ("GraphicEQ: 20 1; 40", "a gain"),
    ("GraphicEQ:", "expected a frequency"), ("# nothing", "no Preamp, Filter or GraphicEQ")
], ids=lambda x: x[:20])
def test_a_bad_autoeq_file(tmp_path, text, words):
    (tmp_path / "eq.txt").write_text(text)
    result = recinto("check", "--set", "/headphones/eq eq.txt", status=1, cwd=tmp_path)
    assert words in result.stderr


def test_an_equaliser_response_of_three_channels(tmp_path):
    path = write_sound(tmp_path / "eq.wav", noise(10, 3))
    assert "mono or stereo" in recinto("check", "--set", f"/headphones/eq {path}", status=1).stderr


@pytest.mark.parametrize("bed, words", [("16 upmix", "would end at source 17"),
                                        ("1 binural", "binaural or upmix")])
def test_a_bad_bed(bed, words):
    assert words in recinto("check", "--set", f"/bed {bed}", status=1).stderr
