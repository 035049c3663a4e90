"""Paths, groups and inserts in files: what is kept, what is refused, and `recinto echoes`."""
import io
import shutil

import mido
import numpy as np
import pytest
import soundfile
import yaml

from support.product import ROOT, recinto, set_options
from support.rooms import fit_arrivals, impulse, speed_of_sound

SAMPLES = ROOT / "tests" / "formats" / "show-1"
CIRCLE = ["/source/1/path/shape circle", "/source/1/path/scale 4", "/source/1/path/duration 2",
          "/source/1/path/shift 1 2 1", "/source/1/path/play 1", "/listener/xyz 0.5 -1 -0.7"]


def scene(*settings, show=(), **options):
    return yaml.safe_load(recinto("check", *show, *set_options(settings), **options).stdout)


def echoes(*settings, options=()):
    printed = recinto("echoes", *set_options(settings), *options).stdout
    return np.genfromtxt(io.StringIO(printed), delimiter=",", names=True)


def places_along(path):
    table = echoes(f'/source/1/path/file "{path}"', "/source/1/path/play 1",
                   options=("--every", 0.5, "--seconds", 1.5))
    return np.c_[table["x"], table["y"], table["z"]]


def test_a_show_keeps_all_that_composes_and_only_what_is_not_the_default(tmp_path):
    printed = recinto("check", SAMPLES / "composed.yaml").stdout
    kept, written = yaml.safe_load(printed), yaml.safe_load((SAMPLES / "composed.yaml").read_text())
    written["source"][1]["path"].update(scale=[2, 2, 2], active=1)
    written["source"][2]["path"]["file"] = str(SAMPLES / "path.csv")
    assert kept["group"] == written["group"]
    for number, source in kept["source"].items():
        composed = set(source) & {"path", "arm", "echo", "follow", "input", "fx"}
        assert {key: source[key] for key in composed} == written["source"].get(number, {})
    (tmp_path / "again.yaml").write_text(printed)
    assert recinto("check", tmp_path / "again.yaml").stdout == printed


def test_a_whole_scene_ends_what_it_does_not_name_and_a_part_of_one_does_not(tmp_path):
    for name in ("composed.yaml", "path.csv"):
        shutil.copy(SAMPLES / name, tmp_path)
    plain = recinto("check", "--sources", 6).stdout
    (tmp_path / "plain.yaml").write_text(plain)
    (tmp_path / "part.yaml").write_text("master: {gain: 0}")
    composed = scene(show=["composed.yaml"], cwd=tmp_path)
    recalled = scene("/scene/recall plain", show=["composed.yaml"], cwd=tmp_path)
    assert recalled == yaml.safe_load(plain)
    assert scene("/scene/recall part", show=["composed.yaml"], cwd=tmp_path) == composed
    assert scene("/scene/recall composed", show=["plain.yaml"], cwd=tmp_path) == composed


@pytest.mark.parametrize("sources", [
    "{1: {path: PATH, azim: 20}}", "{'[12]': {path: PATH}, 1: {azim: 20}}",
    "{2: &orbit {path: PATH}, 1: {<<: *orbit, azim: 20}}"])
def test_in_a_show_a_position_does_not_stop_the_path_beside_it(tmp_path, sources):
    (tmp_path / "show.yaml").write_text(
        "source: " + sources.replace("PATH", "{seek: 2, play: 1, shape: circle}"))
    assert scene(show=[tmp_path / "show.yaml"])["source"][1]["path"] == {
        "shape": "circle", "seek": 2, "active": 1, "play": 1}
    assert scene("/source/1/dist 2", show=[tmp_path / "show.yaml"])["source"][1]["path"] == {
        "shape": "circle", "seek": 2}


@pytest.mark.parametrize("text, encoding", [
    ("Time,X,Y,Z\r\n\r\n0,-1,2,0\r\n1,1,2,0.5\r\n2,1,4,0.5\r\n,,,\r\n", "utf-8-sig"),
    ("y\tx\tz\tt\tnote\n2\t-1\t0\t0\tà gauche\n2\t1\t0.5\t1\n4\t1\t0.5\t2\n", "utf-16"),
    ("Trajet nº 1\ntime (ms);x (cm);y;z\n0;-100;2;0\n# à droite\n1000;100;2;0,5\n2000;100;4;0,5",
     "cp1252"),
    ("t x y z\ns m m mm\n0 -1 2 0\n1 1 2 500\n2 1 4 500\n", "ascii")],
    ids=["excel", "tabs", "continental", "spaces"])
def test_a_path_file_as_people_save_it(tmp_path, text, encoding):
    (tmp_path / "path.csv").write_bytes(text.encode(encoding))
    assert np.allclose(places_along(tmp_path / "path.csv"),
                       [[-1, 2, 0], [0, 2, 0.25], [1, 2, 0.5], [1, 3, 0.5]], atol=0.005)


@pytest.mark.parametrize("text, line, words", [
    ("0,1,2,3\n1,2,3,4", 1, "expected a header of time, x, y, z"),
    ("x,y\n1,2", 1, "no column of times"),
    ("time,x,y\n", 1, "no keyframes"),
    ("time,x,y\n0,1,2\n\n1,one,2", 4, "x is 'one'; expected a number"),
    ("time,x,y\n0,1,2\n1,nan,2", 3, "expected a number"),
    ("time,x,y\n0,1,2\n1,2", 3, "y is ''"),
    ("time,x,y\n1,1,2\n1,2,2", 3, "expected a later one"),
    ("time,x,y\n0,1,5,2", 2, "4 cells"),
    ("time,azim,dist\n0,10,-1", 2, "expected 0 to 10000"),
    ("time,azim,elevaton\n0,10,20", 2, "'elevaton' is not understood"),
    ("time,azim,z\n0,10,2", 2, "'z' is not understood"),
    ("time (beats),x,y\n0,1,2", 1, "not understood")])
def test_a_bad_path_file_is_refused_with_its_line(tmp_path, text, line, words):
    (tmp_path / "bad.csv").write_text(text)
    error = recinto("check", "--set", "/source/1/path/file bad.csv", cwd=tmp_path, status=1).stderr
    assert f"bad.csv:{line}: " in error and words in error


@pytest.mark.parametrize("text, words", [
    ("fx: {harmony: {set: 4-30}}", "there is no '4-30'; expected Forte's 3-1 to 3-12"),
    ("fx: {chain: [ring, flanger]}", "there is no 'flanger'"),
    ("fx: {chain: [ring, comb, ring]}", "'ring' is there twice"),
    ("fx: {comb: {frequencies: [1, 100]}}", "20 to 5000 Hz: up to 8 values"),
    ("fx: {grains: {voices: [2, 17]}}", "there is no source 17"),
    ("path: {points: [[0, 1, 2, 3], [1, 2, 3]]}", "a time and three coordinates"),
    ("path: {points: [[2, 1, 2, 3], [1, 2, 3, 4]]}", "point 2: its time is 1"),
    ("follow: {5: {from: pitch}}", "the nearest is /source/1/follow/1"),
    ("now: {xyz: [0, 1, 0]}", "can only be asked for")], ids=range(9))
def test_a_bad_setting_is_refused_with_what_was_expected(tmp_path, text, words):
    (tmp_path / "show.yaml").write_text(f"source:\n  1:\n    {text}")
    error = recinto("check", tmp_path / "show.yaml", status=1).stderr
    assert "show.yaml:3: /source/1/" in error and words in error


def test_a_show_cannot_have_fewer_sources_than_it_composes_with():
    error = recinto("check", SAMPLES / "composed.yaml", "--sources", 5, status=1).stderr
    assert "/source/3/fx/grains/voices: there is no source 6" in error


@pytest.mark.parametrize("doppler, speed, frames", [(0, 0, 0.1), (1, 0, 0.1), (1, 0.5, 2)])
def test_echo_rhythms_agree_with_the_rendered_reflections(render, doppler, speed, frames):
    settings = [*CIRCLE, f"/source/1/doppler {doppler}", f"/source/1/path/speed {speed}",
                "/room/temperature 5", "/room/offset 1 0 0.4", "/room/order 1", "/source/1/air 0"]
    table = echoes(*settings, options=("--every", 0.25, "--seconds", 0.75))
    heard = render(np.tile(impulse(0.25), 4), "cube", *settings, "/speakers/align 0",
                   options=("--tail", 0)).sum(1).reshape(4, -1)
    for row, response in zip(table[1:], heard[1:]):
        reported = 48000 * np.array(row.tolist()[4:])
        _, arrivals, unexplained = fit_arrivals(response, reported, up_to=2000)
        print(f"{np.abs(arrivals - reported).max():.3f} frames")
        assert np.abs(arrivals - reported).max() < frames and unexplained < -25


def test_they_are_written_for_a_pass_as_a_table_and_as_midi(tmp_path):
    recinto("echoes", *set_options(CIRCLE), "--set", "/source/1/doppler 1", "--every", 0.5,
            "--stretch", 3, "--csv", tmp_path / "e.csv", "--midi", tmp_path / "e.mid")
    table = np.genfromtxt(tmp_path / "e.csv", delimiter=",", names=True)
    places = np.c_[table["x"], table["y"], table["z"]]
    assert np.allclose(places, [[1, 6, 1], [5, 2, 1], [1, -2, 1], [-3, 2, 1], [1, 6, 1]])
    image = places * [1, 1, -1] + [0, 0, 10]
    metres = np.linalg.norm(image - [0.5, -1, -0.7], axis=1)
    assert np.allclose(table["ceiling"], 3 * metres / speed_of_sound(), atol=1e-5)
    assert np.allclose(places_along(tmp_path / "e.csv"), places[:4], atol=0.02)

    messages = list(mido.MidiFile(tmp_path / "e.mid"))
    times = np.cumsum([message.time for message in messages])
    for key, column in zip([60, 62, 64, 65, 67, 69, 71], table.dtype.names[4:]):
        notes = [(time, message) for time, message in zip(times, messages)
                 if getattr(message, "note", None) == key]
        assert [message.type for _, message in notes] == ["note_on", "note_off"] * 5
        assert np.allclose([time for time, _ in notes[::2]], table["time"] + table[column],
                           atol=1e-4)
        assert np.allclose([(message.velocity / 127) ** 2 for _, message in notes[::2]],
                           table["direct"] / table[column], atol=0.01)


@pytest.mark.parametrize("options, status, words", [
    (["--every", "0"], 2, "expected 0.001 to"), (["--source", 17], 1, "no source 17"),
    (["--csv", "path.csv"], 1, "would replace this input")])
def test_a_wrong_call_for_echoes(tmp_path, options, status, words):
    shutil.copy(SAMPLES / "path.csv", tmp_path)
    assert words in recinto("echoes", "--set", "/source/1/path/file path.csv", *options,
                            cwd=tmp_path, status=status).stderr
    assert (tmp_path / "path.csv").read_bytes() == (SAMPLES / "path.csv").read_bytes()


def test_the_quintet_plays_through_its_cues_with_no_input(tmp_path):
    show = ROOT / "examples" / "quintet.yaml"
    cues = yaml.safe_load(show.read_text())["cues"]
    (tmp_path / "cues.score").write_text(
        "".join(f"{0.7 * n} /cue/next\n" for n in range(1, len(cues) + 1)))

    def play(period):
        recinto("render", show, "--score", tmp_path / "cues.score", "--period", period, "--tail", 0,
                "-o", tmp_path / "out.wav")
        return soundfile.read(tmp_path / "out.wav")[0]
    heard = play(128)
    assert 0.1 < np.abs(heard).max() < 0.9 and np.all(heard.std(0) > 0.005)
    assert np.abs(play(1000) - heard).max() < 1e-4


def test_the_room_is_described_without_what_composes():
    plain = ["/reverb/type fdn", "/reverb/t60 0.3", "/room/order 1"]
    composed = [*CIRCLE[:-1], "/source/1/input 2", "/source/1/fx/chain comb"]
    assert (recinto("room", *set_options(plain + composed)).stdout
            == recinto("room", *set_options(plain)).stdout)
