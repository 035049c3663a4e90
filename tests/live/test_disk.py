"""Playing and recording sound files and scores, in the running daemon."""
import resource
import time

import numpy as np
import pytest
import soundfile

from support.live import assert_gains, outputs, wait_until
from support.osc import bundle, message
from support.product import SLOW_WORKER, recinto, write_sound
from support.sound import click_level, noise, sine

DIRECT = ("--set", "/source/*/method direct")


def read(path):
    return soundfile.read(path, always_2d=True, dtype="float32")[0]


def test_files_start_in_one_sample_end_and_can_be_played_again(stage):
    tape = noise(14400, 3)
    write_sound(stage.folder / "pair.wav", tape[:, :2])
    write_sound(stage.folder / "third.wav", tape[:, 2])
    (stage.folder / "bad.wav").write_text("not sound")
    daemon = stage.daemon("--layout", "quad", "--sources", 4, *DIRECT,
                          "--set", "/source/1/file pair.wav")
    osc = daemon.osc
    recording = stage.record(np.zeros(100), *outputs(3))
    osc.send_packet(
        bundle(message("/source/3/file", "third.wav"), message("/source/[13]/play", 1)))
    daemon.finish_loading()
    recording.run_for(512)
    assert "not a sound file" in osc.error_for("/source/1/file", "bad.wav")
    assert "would end at source 5" in osc.error_for("/source/4/file", "pair.wav")
    assert osc.get("/source/1/file") == [str(stage.folder / "pair.wav")]
    for play in (1, 0):
        wait_until(lambda: osc.get("/source/1/play") + osc.get("/source/3/play") == [0, 0])
        recording.run_for(1000)
        osc.send("/source/[13]/play", play)
    heard = recording.finish()[1]
    assert np.array_equal(heard[heard.any(axis=1)], np.tile(tape, (2, 1)))
    assert osc.status()["underruns"] == 0
    daemon.stop()


def test_a_live_seek_and_loop_beside_the_live_input(stage):
    ramp = np.arange(96000) / 2 ** 18
    write_sound(stage.folder / "ramp.wav", ramp)
    daemon = stage.daemon("--layout", "ring:1", "--set", "/source/1/file ramp.wav")
    recording = stage.record(np.full(100, -0.5), *outputs(1))
    daemon.osc.send_packet(bundle(message("/source/1/seek", 1.75), message("/source/1/loop", 1),
                                  message("/source/1/play", 1)))
    daemon.finish_loading()
    recording.run_for(24000)
    frames = np.round((recording.finish()[1][:, 0] + 0.5) * 2 ** 18)
    frames = frames[np.flatnonzero(frames)[0] + 1024:]
    assert abs(frames[0] - 85024) < 16 and frames[-1] < 84000
    assert np.array_equal(frames, (frames[0] + np.arange(len(frames))) % 96000)
    daemon.stop()


def test_every_bus_is_recorded_and_a_recorded_score_renders_the_same(stage):
    (stage.folder / "show.yaml").write_text("""
        {sources: 2, layout: quad, headphones: {mode: speakers}, binaural: {hrtf: sphere},
         ambisonic: {order: 1, ports: 1}, source: {1: {air: 0}, 2: {method: ambisonic}},
         cues: [{time: 0.1, source: {1: {azim: 170}}}]}""")
    write_sound(stage.folder / "tape.wav", noise(96000)[::-1])
    daemon = stage.daemon("show.yaml")
    osc = daemon.osc
    recording = stage.record(noise(4800), *outputs(1))
    for setting in ("/source/1/xyz -1 1 0", "/master/gain -2", "/source/2/file tape.wav"):
        daemon.do(*setting.split())
    recording.run_for(4800)
    osc.send_packet(bundle(
        message("/score/record", "take"), message("/record/start", "inputs.w64", "inputs"),
        message("/record/start", "outputs.rf64"), message("/record/start", "ears", "headphones"),
        message("/record/start", "ambisonic", "bus")))
    assert (osc.status()["recording"], osc.status()["score"]) == (4, "recording")
    for packet in [message("/source/2/play", 1), message("/adm/obj/1/azim", -100.0),
                   message("/source/*/gain", -1000, 0.2), message("/source/*/gain", -3.3),
                   bundle(message("/source/1/elev", 40.0), at=time.time() + 0.3),
                   message("/cue/next"), message("/source/1/name", 'a "b" # c'),
                   message("/SceneRotator/yaw", 25.0), message("/source/1/y", -2.0)]:
        recording.run_for(2400)
        osc.send_packet(packet)
    recording.run_for(9600)
    osc.send_packet(bundle(message("/record/stop"), message("/score/stop")))
    daemon.finish_loading()
    assert "never replaces" in osc.error_for("/record/start", "ears")
    assert "never replaces" in osc.error_for("/score/record", "take")
    played = recording.finish()[0]

    # Room for the 64-bit sizes of RF64, which take its place past 4 GiB.
    assert (stage.folder / "ears.wav").read_bytes()[8:16] == b"WAVEJUNK"
    inputs = read(stage.folder / "inputs.w64")
    start = np.flatnonzero(played == inputs[0, 0])[0]
    assert np.array_equal(inputs[:, 0], played[start:start + len(inputs)]) and len(inputs) > 30000
    for name, bus in [("outputs.rf64", "main"), ("bus.caf", "ambisonic"),
                      ("ears.wav", "headphones")]:
        recinto("render", "show.yaml", "--score", "take.score", "-i", "inputs.w64", "--bus", bus,
                "--tail", 0, "-o", "again.wav", cwd=stage.folder)
        live, again = read(stage.folder / name), read(stage.folder / "again.wav")
        assert live.shape == again.shape and live.std() > 0.005
        # What the filters held when the recording began is not in the render.
        assert np.abs(live - again)[2048:].max() < 1e-5, name

    osc.send("/score/play", "take")
    wait_until(lambda: osc.get("/source/1/xyz") == [-1, 1, 0])
    wait_until(lambda: osc.status()["score"] == "idle")
    assert osc.get("/source/1/y") == [-2]
    daemon.stop()


def test_a_recorded_score_has_what_was_heard_and_nothing_that_failed(stage):
    (stage.folder / "show.yaml").write_text("{sources: 2, speaker: [{aed: [0, 0, 2]}]}")
    (stage.folder / "bad.wav").write_text("not sound")
    write_sound(stage.folder / "good.wav", noise(4800))
    daemon = stage.daemon("show.yaml")
    osc = daemon.osc
    daemon.do("/score/record", "take")
    for setting in ("/layout quad", "/speaker/5/aed 0 90 2", "/reload", "/speaker/2/aed 90 0 2",
                    "/speaker/2/gain -4", "/source/2/file good.wav", "/bed 1 stereo"):
        daemon.do(*setting.split())
    osc.send("/source/1/name", "mis\u0085read \u2028")
    for setting in ("/speaker/9/gain -3", "/source/2/file bad.wav", "/reverb/file bad.wav"):
        assert osc.error_for(*setting.split())
    heard = osc.dump()
    for setting in ("/master/dim 1", "/score/stop", "/reload", "/score/play take"):
        osc.send(*setting.split())
    daemon.finish_loading()
    wait_until(lambda: osc.status()["score"] == "idle")
    daemon.finish_loading()
    assert osc.dump() == {**heard, "/master/dim": [1]}
    daemon.stop()
    recinto("render", "show.yaml", "--score", "take.score", "-o", "out.wav", cwd=stage.folder)


def test_a_score_is_checked_before_it_plays_and_can_be_stopped(stage):
    (stage.folder / "long.score").write_text("0 /master/gain -1\n1000 /master/gain -2")
    (stage.folder / "bad.txt").write_text("0 /master/gain -3\n5 /master/gian 0")
    daemon = stage.daemon()
    osc = daemon.osc
    daemon.do("/score/play", "long")
    assert "bad.txt:2" in osc.error_for("/score/play", "bad.txt")
    wait_until(lambda: osc.get("/master/gain") == [-1])
    assert osc.status()["score"] == "playing"
    osc.send("/score/stop")
    assert osc.status()["score"] == "idle"
    daemon.stop()


def test_a_kill_leaves_recordings_that_lack_under_two_seconds(empty_stage):
    stage = empty_stage
    stage.start_server(period=1024, waits=False)
    daemon = stage.daemon("--layout", "headphones", "--sources", 1,
                          "--set", "/binaural/hrtf sphere")
    names = {"inputs": "a.wav", "outputs": "b.rf64", "headphones": "c.caf", "ambisonic": "d.w64"}
    stage.record(noise(4800), *outputs(1))
    daemon.osc.send_packet(bundle(*[message("/record/start", *pair) for pair in names.items()],
                                  message("/score/record"), message("/master/dim", 1)))
    daemon.finish_loading()
    daemon.run_for(3)
    daemon.kill()
    for name in names.values():
        assert len(read(stage.folder / name)) > 48000
    assert read(stage.folder / "a.wav")[-100:].all()
    score, = stage.folder.glob("control-*.score")
    assert "0.000000 /master/dim 1\n" in score.read_text()


def test_a_full_disk_stops_the_recording_and_the_sound_goes_on(stage):
    daemon = stage.daemon()
    daemon.do("/scene/save", "kept")
    kept = (stage.folder / "kept.yaml").read_bytes()
    recording = stage.record(noise(4800), *outputs(2))
    resource.prlimit(daemon.process.pid, resource.RLIMIT_FSIZE, (6000, 6000))
    assert "the recording has stopped" in daemon.osc.error_for("/record/start", "take")
    assert daemon.osc.status()["recording"] == 0
    assert "cannot write" in daemon.osc.error_for("/scene/save", "kept")
    daemon.osc.send_packet(bundle(message("/score/record", "take"),
                                  *[message("/source/*/name", "x" * 100)] * 4))
    assert "the recording has stopped" in daemon.osc.receive()[2]
    recording.run_for(4800)
    assert_gains(*recording.finish(), [0.5 ** 0.5] * 2)
    daemon.stop()
    assert len(read(stage.folder / "take.wav")) > 500
    assert (stage.folder / "kept.yaml").read_bytes() == kept
    assert not list(stage.folder.glob("kept.yaml.*"))


@pytest.mark.unsanitised("the sanitiser has to be the first library loaded")
def test_a_stalled_disk_costs_no_click_and_no_time(stage):
    flag = stage.folder / "stalled"
    tone = sine(25, frequency=499.3)
    write_sound(stage.folder / "tone.wav", tone)
    daemon = stage.daemon("--sources", 2, *DIRECT, "--set", "/source/2/file tone.wav",
                          env={"LD_PRELOAD": str(SLOW_WORKER), "SLOW_WORKER_FLAG": str(flag)})
    osc = daemon.osc
    recording = stage.record(noise(25 * 48000), "recinto:out_2")
    osc.send_packet(bundle(message("/source/2/play", 1), message("/record/start", "inputs", "in")))
    recording.run_for(4800)
    flag.touch()
    wait_until(lambda: osc.status()["gaps"] == 1)
    flag.unlink()
    recording.run_for(24000)
    daemon.do("/record/stop")
    assert osc.status()["underruns"] == 1
    played, heard = recording.finish()
    daemon.stop()

    start = np.flatnonzero(heard)[0]
    heard, recorded = heard[start:], read(stage.folder / "in.wav")[:, 0]
    assert np.abs(heard[-4800:, 0] - tone[:len(heard)][-4800:]).max() < 1e-6
    assert np.count_nonzero(heard == 0) > 48000 and click_level(heard) < -60
    assert not recorded.all()
    assert np.array_equal(recorded[-4800:], played[start:][:len(recorded)][-4800:])
