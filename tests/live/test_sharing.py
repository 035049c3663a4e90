"""--threads and --outputs in the daemon."""
import os
from pathlib import Path

import numpy as np
import soundfile

from support.live import assert_gains, outputs, wait_until
from support.product import NO_AIR, recinto, set_options
from support.sound import noise


def test_threads_add_no_latency_at_any_period(stage):
    daemon = stage.daemon("--threads", 2, "--sources", 2, "--layout", "quad", *set_options(
        ["/source/2/method direct", "/source/2/speaker 3"]))
    recording = stage.record(noise(4800), *outputs(4), into="recinto:in_2")
    stretches = [recording.settled_stretch()]
    for period in (48, 512):
        stage.tool("jack_bufsize", period)
        stretches.append(recording.settled_stretch())
    played, heard = recording.finish()
    for stretch in stretches:
        assert_gains(played[stretch], heard[stretch], [0, 0, 1, 0])
    daemon.stop()


def priorities_of(daemon):
    """Those of the pool, and the highest of any other thread."""
    threads = [((task / "comm").read_text(), os.sched_getparam(int(task.name)).sched_priority)
               for task in Path(f"/proc/{daemon.process.pid}/task").iterdir()]
    return ([priority for name, priority in threads if name == "recinto-pool\n"],
            max(priority for name, priority in threads if name != "recinto-pool\n"))


def test_the_threads_keep_the_priority_of_the_audio_thread(stage):
    daemon = stage.daemon("--threads", 3)
    pool, audio = priorities_of(daemon)
    assert pool == [audio] * 2
    assert ("more than the cores" in daemon.log()) == (len(os.sched_getaffinity(0)) < 3)
    for freewheels, priority in (("y", 0), ("n", audio)):
        stage.tool("jack_freewheel", freewheels)
        wait_until(lambda: priorities_of(daemon) == ([priority] * 2, priority))
        daemon.run_for(0.1)
    daemon.stop()


def test_a_slice_keeps_the_numbers_of_its_outputs(stage):
    daemon = stage.daemon("--outputs", "5-6", "--layout", "octagon", "--sources", 1, *set_options(
        ["/source/1/method direct", "/source/1/speaker 6"]))
    assert stage.tool("jack_lsp", "--connections", "recinto:out").split() == [
        "recinto:out_5", "system:playback_1", "recinto:out_6", "system:playback_2"]
    assert "only --outputs 5-6" in daemon.log()
    recording = stage.record(noise(4800), "recinto:out_5", "recinto:out_6")
    daemon.do("/record/start", "take")
    stretch = recording.settled_stretch()
    levels = [daemon.osc.get(f"/meter/out/{number}") for number in (2, 5, 6)]
    assert [(level > -30, is_connected) for level, is_connected in levels] == [
        (False, 0), (False, 1), (True, 1)]
    status = daemon.osc.status()
    assert [status[name] for name in ("outputs", "first", "last", "threads")] == [8, 5, 6, 1]
    assert "on another node" in recinto("watch", "--once", "--to", daemon.ports[0]).stdout
    daemon.do("/record/stop")
    take = soundfile.read(stage.folder / "take.wav")[0]
    assert take.any(axis=0).tolist() == [False, True]

    daemon.do("/layout", "quad")
    assert "--outputs" in daemon.osc.error_for("/record/start", "nothing")
    assert "ends at 4, so this daemon is silent" in daemon.log()
    silence = recording.settled_stretch()
    played, heard = recording.finish()
    assert_gains(played[stretch], heard[stretch], [0, 1])
    assert not heard[silence].any()
    daemon.stop()


def test_two_daemons_sent_the_same_bundles_play_as_one(stage):
    scene = ["--layout", "ring:6:1", "--sources", 1, "--no-connect",
             *set_options([NO_AIR, "/source/1/method dbap", "/source/1/aed 110 0 1"])]
    parts = {"recinto": "1-6", "left": "1-3", "right": "4-6"}
    daemons = [stage.daemon("--name", name, "--outputs", part, *scene)
               for name, part in parts.items()]
    recording = stage.record(noise(4800), *outputs(6), *(
        f"{'left' if number <= 3 else 'right'}:out_{number}" for number in range(1, 7)))
    for name in ("left", "right"):
        feeder = stage.tool("jack_lsp", "--connections", "recinto:in_1").split()[1]
        stage.tool("jack_connect", feeder, f"{name}:in_1")
    before = recording.settled_stretch()
    everyone = ",".join(str(daemon.ports[0]) for daemon in daemons)
    recinto("send", "/source/1/azim", 230, "--in", 0.1, "--to", everyone)
    wait_until(lambda: all(daemon.osc.status()["queued"] == 0 for daemon in daemons))
    after = recording.settled_stretch()
    heard = recording.finish()[1]
    for stretch in (before, after):
        assert np.array_equal(heard[stretch, 6:], heard[stretch, :6])
    assert [heard[stretch, :6].std(axis=0).argmax() + 1 for stretch in (before, after)] == [3, 5]
    for daemon in daemons:
        daemon.stop()


def test_a_timed_message_waits_and_one_daemon_that_is_down_stops_no_other(stage):
    gone = stage.daemon()
    gone.stop()
    daemon = stage.daemon()
    result = recinto("send", "/master/gain", -6, "--in", 600, "--to",
                     f"{gone.ports[0]},{daemon.ports[0]}", status=1)
    assert f"nothing is listening on 127.0.0.1:{gone.ports[0]}" in result.stderr
    assert daemon.osc.status()["queued"] == 1 and daemon.osc.get("/master/gain") == [0]
    daemon.stop()


def test_a_state_with_none_of_its_outputs_does_not_keep_a_node_down(stage):
    arguments = ("--layout", "octagon", "--outputs", "5-8", "--state", "state.yaml")
    daemon = stage.daemon(*arguments)
    daemon.do("/layout", "quad")
    daemon.stop()
    daemon = stage.daemon(*arguments)
    assert "begins at 5, but the layout (quad) ends at 4" in daemon.log()
    daemon.do("/layout", "octagon")
    assert stage.tool("jack_lsp", "recinto:out").split() == outputs(8)[4:]
    daemon.stop()
