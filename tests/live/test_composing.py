"""Paths, followers and inserts in the running daemon."""
import time

import numpy as np
import pytest
import soundfile
import yaml

from support.live import outputs, wait_until
from support.motion import SURVEY, from_polar, hertz_of, places_on, polar, tone, wrapped
from support.osc import Client, bundle, message
from support.product import recinto, set_options
from support.rooms import image_sources, speed_of_sound


def test_a_circling_source_is_where_the_equation_says_and_a_render_agrees(stage):
    (stage.folder / "show.yaml").write_text("""
        {sources: 4, layout: quad, ambisonic: {ports: 1},
         source: {1: {path: {shape: circle, scale: 2, duration: 0.5, play: 1}}},
         cues: [{time: 0.1, group: {1: {sources: [2, 3], shape: line, spin: [300, 0, 0]}},
                 source: {4: {input: 1, path: {shape: random, duration: 0.1, play: 1}}}}]}""")
    options = ["show.yaml", *set_options(SURVEY), "--set", "/source/[23]/input 1"]
    daemon = stage.daemon(*options)
    recording = stage.record(np.full(4800, 0.5), *outputs(1))
    daemon.do("/source/[23]/mute", 1)
    recording.run_for(4800)
    daemon.osc.send_packet(bundle(message("/score/record", "take"),
                                  message("/record/start", "inputs", "inputs"),
                                  message("/record/start", "bus", "ambisonic")))
    assert daemon.osc.status()["recording"] == 2
    recording.run_for(30000)
    for packet in [message("/source/[23]/mute", 0), message("/cue/next"),
                   bundle(message("/source/1/path/speed", -2.0), at=time.time() + 0.15),
                   message("/source/4/xyz", 1, 1, 1), message("/source/4/path/play", 1)]:
        daemon.osc.send_packet(packet)
        recording.run_for(4800)
    daemon.osc.send_packet(bundle(message("/record/stop"), message("/score/stop")))
    daemon.finish_loading()
    live = soundfile.read(stage.folder / "bus.caf")[0]

    azimuths, _, distances = polar(places_on(2 * live[:24000]))
    errors = wrapped(azimuths - azimuths[0] - 720 * np.arange(24000) / 48000)
    assert np.abs(errors).max() < 0.01 and np.allclose(distances, 2, atol=0.001)
    recinto("render", *options, "--score", "take.score", "-i", "inputs.wav", "--bus", "ambisonic",
            "--tail", 0, "-o", "again.wav", cwd=stage.folder)
    again = soundfile.read(stage.folder / "again.wav")[0]
    error = np.abs(live - again)[512:].max() / np.abs(live).max()
    print(f"{error:.1e}")
    assert error < 1e-4


def test_subscribers_hear_of_followers_places_and_echoes(stage):
    daemon = stage.daemon("--sources", 3, "--set", "/source/1/doppler 1")
    osc, listener = daemon.osc, Client(daemon.ports[0])
    assert osc.get("/source/1/follow/level") == [-144] and osc.get("/source/1/now/xyz") == [0, 1, 0]
    assert not any("/path/" in address for address in osc.dump())
    recording = stage.record(tone(hertz_of(45), 0.1), *outputs(1))
    listener.send("/subscribe")
    for setting in ("echo/report 1", "follow/register/active 1",
                    "follow/register/level -50 -30 3 2"):
        daemon.do(*f"/source/1/{setting}".split())
    recording.run_for(28800)
    told = {answer[0]: answer[1:] for answer in listener.answers_so_far()}
    assert told["/source/1/follow/pitch"] == pytest.approx([110], abs=0.1)
    assert told["/source/1/follow/level"] == pytest.approx([-20], abs=0.5)
    assert told["/source/1/follow/tonalness"] == pytest.approx([1], abs=0.02)
    assert told["/source/1/now/aed"] == pytest.approx([-90, 9, 2], abs=0.1)
    assert not any(address.startswith("/source/2") for address in told)

    images = image_sources([20, 30, 10], [0, 0, 0], from_polar(-90, 9, 2), 1)
    left, back, floor, _, ceiling, front, right = [np.linalg.norm(each[0]) for each in images]
    expected = np.array([left, right, front, back, floor, ceiling]) / speed_of_sound()
    for times in (told["/source/1/echo/times"], osc.get("/source/1/echo/times")):
        assert times == pytest.approx(expected, abs=2e-5)
    assert "only be asked for" in osc.error_for("/source/1/follow/pitch", 440)
    assert " -90    9   2.0 " in recinto("watch", "--once", "--to", daemon.ports[0]).stdout


def test_a_bad_path_file_or_set_name_changes_nothing(stage):
    (stage.folder / "good.csv").write_text("time,x,y\n0,-1,1\n100,1,1")
    (stage.folder / "bad.csv").write_text("time,x,y\n0,5,5\n1,5,five")
    daemon = stage.daemon("--sources", 2)
    osc = daemon.osc
    for setting in ("path/file good.csv", "path/seek 50", "path/active 1", "fx/harmony/set 3-5"):
        daemon.do(*f"/source/1/{setting}".split())
    wait_until(lambda: osc.get("/source/1/now/xyz") == [0, 1, 0])
    before = osc.dump()
    assert "bad.csv:3: y is 'five'" in osc.error_for("/source/*/path/file", "bad.csv")
    assert "no file '../good.csv'" in osc.error_for("/source/1/path/file", "../good.csv")
    assert "4-1 to 4-29" in osc.error_for("/source/1/fx/harmony/set", "5-1")
    assert "no source 3" in osc.error_for("/group/1/sources", 1, 3)
    osc.send_packet(bundle(message("/source/1/path/play", 1),
                           message("/source/1/path/points", 1, 0, 0, 0, 0, 1, 1, 1)))
    assert osc.receive()[0] == "/error"
    daemon.run_for(0.1)
    assert osc.dump() == before and osc.get("/source/1/now/xyz") == [0, 1, 0]
    points = [float(number) for n in range(64) for number in (n, n, 1, 0)]
    osc.send("/source/1/path/points", *points)
    assert (osc.get("/source/1/path/points"), osc.get("/source/1/path/file")) == (points, [""])
    daemon.stop()


def test_live_moves_become_a_path_that_plays_to_its_end_and_is_saved(stage):
    daemon = stage.daemon("--sources", 1, "--set", "/source/1/xyz -2 1 0")
    osc = daemon.osc
    daemon.run_for(0.1)
    daemon.do("/source/1/path/record/start", "walk")
    osc.send("/source/1/xyz", 2, 3, 1, 0.4)
    daemon.run_for(0.6)
    daemon.do("/source/1/path/record/stop")
    assert "never replaces" in osc.error_for("/source/1/path/record/start", "walk")
    times, *coordinates = np.loadtxt(stage.folder / "walk.csv", delimiter=",", skiprows=1).T
    shares = (np.transpose(coordinates) - [-2, 1, 0]) / [4, 2, 1]
    moving = (shares[:, 0] > 0) & (shares[:, 0] < 1)
    assert np.allclose(shares, shares[:, :1], atol=0.02) and shares[[0, -1], 0].tolist() == [0, 1]
    assert np.polyfit(shares[moving, 0], times[moving], 1)[0] == pytest.approx(0.4, rel=0.03)

    for setting in ("xyz 0 -1 0", "path/mode once", "path/speed 3", "path/play 1"):
        osc.send(*f"/source/1/{setting}".split())
    wait_until(lambda: osc.get("/source/1/path/play") == [0])
    assert osc.get("/source/1/now/xyz") == [2, 3, 1] and osc.get("/source/1/xyz") == [0, -1, 0]
    daemon.do("/scene/save", "walked")
    assert yaml.safe_load((stage.folder / "walked.yaml").read_text())["source"][1]["path"] == {
        "file": "walk.csv", "mode": "once", "speed": 3, "active": 1,
        "seek": pytest.approx(times[-1], abs=1e-5)}

    daemon.do("/source/1/path/record/start")
    daemon.stop()
    assert next(stage.folder.glob("path-1-*.csv")).read_text().startswith("time,x,y,z\n0.0000,2.0")


def test_inserts_arrive_while_it_plays_and_the_state_keeps_what_runs_on(stage):
    daemon = stage.daemon("--sources", 2, "--state", "live.yaml")
    recording = stage.record(tone(1000, 0.1, partials=[1]), *outputs(2))
    for setting in ("/source/*/method direct", "/source/1/fx/harmony/voices 2 2",
                    "/source/1/fx/harmony/set 3-12", "/source/1/fx/harmony/wait 0",
                    "/source/1/fx/chain harmony ring", "/source/1/arm/spin 10 0 0"):
        daemon.do(*setting.split())
    stretch = recording.settled_stretch()
    spectra = np.abs(np.fft.rfft(recording.finish()[1][stretch].T * np.hanning(4800)))
    peaks = [10 * np.flatnonzero(each > 0.7 * each.max()) for each in spectra]
    assert np.array_equal(peaks, [[900, 1100], [1260, 1590]])

    def saved_yaw():
        arm = yaml.safe_load((stage.folder / "live.yaml").read_text())["source"][1].get("arm", {})
        return arm.get("ypr", [0])[0]
    first = wait_until(saved_yaw)
    wait_until(lambda: saved_yaw() > first)
    daemon.stop()


def test_a_scene_that_could_not_be_read_back_is_not_saved(empty_stage):
    points = " ".join(f"{n} 0 1 0" for n in range(64))
    stage = empty_stage
    stage.start_server(ports=1024)
    daemon = stage.daemon("--sources", 500, "--set", f"/source/*/path/points {points}")
    assert "too large for a show file" in daemon.osc.error_for("/scene/save", "huge")
    assert not list(stage.folder.glob("huge*"))
