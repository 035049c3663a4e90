"""The JACK server comes late, dies and comes back."""
import time

import numpy as np
import pytest
import soundfile

from support.live import CARD, DOUBT_SECONDS, end, held, outputs, wait_until
from support.osc import bundle, message
from support.product import write_sound
from support.sound import frequency_of, sine

LEVEL = 0.25


def lose_server(stage, daemon):
    stage.kill_server()
    daemon.wait_for_status(jack="waiting")


@pytest.mark.parametrize("rate, period, threads", [(48000, 100, 1), (96000, 512, 2)])
def test_it_rejoins_with_its_scene_and_connections_and_fades_in(empty_stage, rate, period, threads):
    stage = empty_stage
    stage.start_server(channels=4)
    daemon = stage.daemon("--layout", "quad", "--sources", 2, "--threads", threads)
    first = stage.record(np.full(100, LEVEL), *outputs(2))
    stage.tool("jack_disconnect", "recinto:out_3", "system:playback_3")
    stage.tool("jack_connect", "recinto:out_3", "system:playback_4")
    for line in ["/source/1/azim -45", "/speaker/1/gain -6", "/source/2/name oboe",
                 "/source/2/path/points 0 0 1 0 5 1 0 0", "/group/1/sources 2",
                 "/headphones/mode sources", "/binaural/hrtf structural"]:
        daemon.do(*line.split())
    time.sleep(DOUBT_SECONDS)
    connections, scene = stage.connections(), daemon.osc.dump()

    lose_server(stage, daemon)
    first.process.kill()
    with held(daemon.process):
        stage.start_server(rate, period, channels=4)
        second = stage.record(np.full(100, LEVEL), "-", "-", into="-")
    daemon.wait_for_status(jack="joined", rate=rate, period=period, rejoins=1, threads=threads)
    assert stage.connections() == connections and daemon.osc.dump() == scene

    second.run_for(rate)
    left, right = second.finish()[1].T
    full = LEVEL * 10 ** (-6 / 20)
    assert left[0] == 0 and left[-1] == pytest.approx(full, abs=1e-5)
    assert np.abs(right).max() < 1e-6
    assert np.abs(np.diff(left)).max() < 1.05 * full / (0.5 * rate)
    daemon.stop()


def test_the_show_keeps_time_and_takes_orders_meanwhile(empty_stage):
    stage = empty_stage
    stage.start_server()
    daemon = stage.daemon("--sources", 1)
    lose_server(stage, daemon)
    daemon.do("/layout", "quad")
    daemon.osc.send("/source/1/gain", -20.0, 0.1)
    daemon.osc.send_packet(bundle(message("/source/1/azim", 135.0), at=time.time() + 0.1))
    wait_until(lambda: daemon.osc.get("/source/1/now/gain") == [-20])
    wait_until(lambda: daemon.osc.get("/source/1/now/aed")[0] == 135)
    assert daemon.osc.get("/meter/out/1")[1] == 0

    stage.start_server()
    daemon.wait_for_status(jack="joined")
    daemon.run_for(0.6)
    recording = stage.record(np.full(100, LEVEL), *outputs(4))
    stretch = recording.settled_stretch()
    assert recording.finish()[1][stretch] == pytest.approx(
        np.tile([0, 0, 0, LEVEL / 10], (4800, 1)), abs=1e-5)
    daemon.stop()


def test_files_scores_and_recordings_go_on_at_another_rate(empty_stage):
    stage = empty_stage
    stage.start_server()
    write_sound(stage.folder / "tape.wav", sine(60, 1000))
    (stage.folder / "piece.score").write_text(
        "".join(f"{tenth / 10} /source/2/dist {tenth / 10}\n" for tenth in range(600)))
    daemon = stage.daemon("--sources", 2, "--set", "/source/1/file tape.wav",
                          "--set", "/source/1/play 1", "--score", "piece.score")
    daemon.do("/record/start", "take")
    daemon.do("/score/record", "moves")
    daemon.run_for(0.3)
    lose_server(stage, daemon)
    stage.start_server(rate=22050)
    daemon.wait_for_status(jack="joined", rate=22050, recording=1, score="both")
    daemon.run_for(0.7)

    recording = stage.record(np.zeros(100), "recinto:out_1", into="-")
    recording.run_for(11025)
    assert frequency_of(recording.finish()[1][:, 0], 22050) == pytest.approx(1000, abs=1)
    daemon.osc.send_packet(bundle(*map(message, ["/meter/file/1", "/source/2/dist", "/status"])))
    file_place, score_place, status = [daemon.osc.receive() for _ in range(3)]
    seconds = status[status.index("seconds") + 1]
    assert seconds > 2 and [file_place[1], score_place[1]] == pytest.approx([seconds] * 2, abs=0.25)
    daemon.stop()

    parts = [soundfile.info(path)
             for path in [stage.folder / "take.wav", *stage.folder.glob("outputs-*.wav")]]
    assert [part.samplerate for part in parts] == [48000, 22050]
    assert sum(part.duration for part in parts) > seconds - 1
    assert "/source/2/dist" in next(stage.folder.glob("control-*.score")).read_text()


def test_a_rate_that_it_cannot_have_leaves_the_old_engine_playing(empty_stage):
    empty_stage.start_server()
    daemon = empty_stage.daemon("--sources", 1)
    lose_server(empty_stage, daemon)
    empty_stage.start_server(rate=4000)
    daemon.wait_for_status(jack="joined", rate=4000)
    daemon.run_for(0.1)
    assert daemon.log().count("cannot change to 4000 Hz") == 1
    assert empty_stage.connections() == CARD
    daemon.stop()


def test_a_server_with_too_few_ports_is_tried_again(empty_stage):
    stage = empty_stage
    stage.start_server()
    daemon = stage.daemon("--sources", 40)
    stage.server.terminate()
    assert stage.server.wait(20) == 0
    stage.start_server(ports=32)
    wait_until(lambda: "--port-max" in daemon.log())
    daemon.run_for(0.1)
    end(stage.server)
    stage.start_server()
    daemon.wait_for_status(jack="joined")
    assert stage.connections() == CARD and daemon.log().count("--port-max") == 1
    daemon.stop()


@pytest.mark.parametrize("rate", [48000, 44100])
def test_it_waits_for_a_server_and_then_plays_from_the_top(empty_stage, rate):
    stage = empty_stage
    ramp = np.linspace(0.1, 0.2, rate // 4)
    write_sound(stage.folder / "tape.wav", ramp, rate)
    daemon = stage.daemon("--wait", "--set", "/source/1/file tape.wav", "--set", "/source/1/play 1")
    for azimuth in range(600):
        daemon.do("/source/1/azim", float(azimuth))
    for line in ["/layout cube", "/layout stereo", "/speaker/1/port recorder:in_1",
                 "/source/1/seek 0.5", "/source/1/seek 0", "/source/1/azim -30"]:
        daemon.do(*line.split())
    daemon.wait_for_status(jack="waiting", seconds=0)
    with held(daemon.process):
        stage.start_server(rate)
        recording = stage.record(np.zeros(100), "-", into="-")
    daemon.wait_for_status(jack="joined", rate=rate, rejoins=0)
    assert "ready as JACK client recinto" in daemon.log()
    daemon.run_for(0.4)
    heard = recording.finish()[1][:, 0]
    start = np.flatnonzero(heard)[0]
    assert heard[start:start + len(ramp)] == pytest.approx(ramp, abs=1e-5)
    daemon.stop()


def test_it_can_be_stopped_while_it_waits(empty_stage):
    daemon = empty_stage.daemon("--wait")
    assert "waiting for the JACK server 'recinto-test-" in daemon.log()
    daemon.stop()


def test_a_server_that_has_stalled_does_not_keep_it_from_stopping(empty_stage):
    empty_stage.start_server(waits=False)
    daemon = empty_stage.daemon("--state", "state.yaml")
    with held(empty_stage.server):
        daemon.do("/master/gain", -7.0)
        daemon.stop()
    assert "gain: -7" in (empty_stage.folder / "state.yaml").read_text()


def test_a_file_keeps_its_place_through_the_wait_for_a_first_server(empty_stage):
    write_sound(empty_stage.folder / "tape.wav", sine(3))
    daemon = empty_stage.daemon("--wait", "--set", "/source/1/file tape.wav",
                                "--set", "/source/1/seek 2")
    assert daemon.osc.get("/meter/file/1") == [2]
    empty_stage.start_server(rate=44100)
    daemon.wait_for_status(jack="joined", rate=44100)
    daemon.run_for(0.1)
    assert daemon.osc.get("/meter/file/1") == [2]
    daemon.stop()
