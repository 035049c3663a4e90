"""Scenes, cues, reloading and the state, in the running daemon."""
import signal

import numpy as np
import yaml

from support.live import assert_gains, outputs, wait_until
from support.osc import Client, bundle, message
from support.product import recinto, set_options, write_sound
from support.sound import noise

SETTINGS = [
    "/layout 5.1", "/speaker/2/gain -2.5", "/speaker/5/aed -100 10 3", "/speaker/1/delay 0.001",
    "/source/1/xyz 0.1 -2.7 0.3", "/source/1/doppler 1", "/source/2/aed 33.3 12 4.7",
    "/source/2/method ambisonic", "/source/2/name viola", "/adm/obj/3/dmax 3.3",
    "/source/3/file sounds/tape.wav", "/source/3/seek 0.05", "/ypr 10 20 30", "/listener/recentre",
    "/listener/ypr 5 0 0", "/room/order 1", "/room/absorption 0.3", "/room/wall/left 0.1 0.2 0.6",
    "/reverb/file sounds/tape.wav", "/reverb/type convolution", "/master/gain -3",
]


def test_a_saved_scene_renders_the_same_bytes_and_is_recalled_whole(stage):
    show = stage.folder / "show"
    (show / "sounds").mkdir(parents=True)
    write_sound(show / "sounds" / "tape.wav", noise(9600))
    write_sound(stage.folder / "in.wav", noise(4800, 2))
    daemon = stage.daemon("--dir", show, "--sources", 3)
    opening = daemon.osc.dump()
    daemon.osc.send("/scene/save", "plain")
    for setting in SETTINGS:
        daemon.do(*setting.split())
    state = daemon.osc.dump()
    daemon.osc.send("/scene/save", "act", "two")
    for name, wanted in [("plain", opening), ("act two.yaml", state)]:
        daemon.do("/scene/recall", name)
        recalled = daemon.osc.dump()
        assert recalled == {**wanted, "/tracker/ypr": state["/tracker/ypr"]}
    daemon.do("/scene/save", "again")
    daemon.stop()

    def rendered(folder, *arguments):
        recinto("render", *arguments, "--set", "/source/3/play 1", "-i", stage.folder / "in.wav",
                "-o", "out.wav", cwd=folder)
        return (folder / "out.wav").read_bytes()

    direct = rendered(show, "--sources", 3, *set_options(SETTINGS))
    moved = show.rename(stage.folder / "moved")
    assert rendered(moved, "act two.yaml") == rendered(moved, "again.yaml") == direct


def test_a_recall_morphs_and_cues_step(stage):
    (stage.folder / "right.yaml").write_text("source: {1: {azim: 30, gain: -6}}")
    (stage.folder / "show.yaml").write_text("""
        source: {1: {azim: -30}}
        cues:
          - {name: Quiet, source: {1: {gain: -20}}}
          - {name: "10.5", recall: right, source: {1: {gain: 0}}}
          - {layout: quad, source: {1: {azim: 135}}}""")
    daemon = stage.daemon("show.yaml")
    osc = daemon.osc
    recording = stage.record(np.full(4800, 0.5), *outputs(2))
    recording.run_for(2400)
    osc.send("/scene/recall", "right", 0.5)
    osc.status()
    recording.run_for(28800)
    heard = recording.finish()[1]
    assert np.allclose(heard[[0, -1]], [[0.5, 0], [0, 0.5 * 10 ** -0.3]], atol=1e-6)
    assert abs(np.count_nonzero(np.diff(heard[:, 0])) - 24000) < 500

    for *command, cue, gain in [("/cue/go", 1, -20), ("/cue/next", 0, 1, -20), ("/cue/next", 2, 0),
                                ("/cue/previous", 1, -20), ("/cue/go", 10.5, 2, 0),
                                ("/cue/go", "quiet", 1, -20), ("/cue/go", 3, 3, -20)]:
        daemon.do(*command)
        assert osc.get("/cue/current") + osc.get("/source/1/gain") == [cue, gain], command
    assert osc.status()["outputs"] == 4
    (stage.folder / "right.yaml").write_text("source: {1: {gain: 0, azim: left}}")
    assert "right.yaml:1" in osc.error_for("/cue/go", 2)
    assert "no cue 4" in osc.error_for("/cue/next")
    assert osc.get("/cue/current") + osc.get("/source/1/gain") == [3, -20]
    daemon.stop()


def test_reload_and_sighup(stage):
    show = stage.folder / "show.yaml"
    show.write_text("{sources: 2, source: {1: {azim: -30}}}")
    daemon = stage.daemon("show.yaml", "--set", "/master/gain -6")
    osc = daemon.osc
    recording = stage.record(noise(4800), *outputs(2))
    show.write_text("{sources: 2, source: {1: {azim: 30}}, cues: [{master: {dim: 1}}]}")
    osc.send("/source/2/mute", 1)
    daemon.process.send_signal(signal.SIGHUP)
    wait_until(lambda: osc.get("/source/1/azim") == [30])
    assert osc.get("/source/2/mute") == [0]
    start = recording.settled_stretch().start
    for text, words in [("source: {1: {azim: -30, gian: 3}}", "show.yaml:1"),
                        ("sources: 3", "restart")]:
        show.write_text(text)
        assert words in osc.error_for("/reload")
    played, heard = recording.finish()
    assert_gains(played[start:], heard[start:], [0, 10 ** -0.3])
    osc.send("/cue/next")
    assert osc.get("/master/dim") == [1]

    show.write_text("{sources: 1, layout: quad}")
    daemon.do("/scene/save", "unmuted")
    osc.send("/panic")
    daemon.do("/scene/recall", "unmuted")
    daemon.do("/reload")
    assert osc.get("/master/mute") + osc.get("/layout") == [1, "quad"]
    assert "no cues" in osc.error_for("/cue/next")
    daemon.stop()


def test_going_back_rewinds_the_tape_and_spares_a_recording(stage):
    write_sound(stage.folder / "tape.wav", noise(960000))
    (stage.folder / "show.yaml").write_text("source: {1: {file: tape.wav}}")
    daemon = stage.daemon("show.yaml", "--set", "/ambisonic/order 1")
    osc, listener = daemon.osc, Client(daemon.ports[0])
    daemon.do("/reverb/type", "convolution")
    daemon.do("/scene/save", "top")
    recinto("check", stage.folder / "top.yaml")
    daemon.do("/record/start", "ambisonic")
    listener.send("/subscribe")
    for command in (["/scene/recall", "top"], ["/reload"]):
        osc.send("/source/1/play", 1)
        wait_until(lambda: listener.until("/meter/file/1")[-1][1] > 0.1)
        osc.send(*command)
        osc.send("/source/2/gain", -5)
        wait_until(lambda: listener.until("/meter/file/1")[-1][1] == 0)
        assert osc.get("/ambisonic/ports") + osc.get("/source/2/gain") == [1, -5]
    daemon.stop()


def test_the_state_comes_back_after_a_kill(empty_stage):
    stage = empty_stage
    stage.start_server(waits=False)
    write_sound(stage.folder / "tape.wav", noise(480000))
    state_file = stage.folder / "live.yaml"
    (stage.folder / "show.yaml").write_text("{sources: 2, cues: [{master: {dim: 1}}, {}]}")
    arguments = ("show.yaml", "--state", state_file, "--set", "/master/gain -3")
    daemon = stage.daemon(*arguments)
    for setting in ("/layout quad", "/speaker/3/mute 1", "/master/gain -9", "/cue/next", "/panic",
                    "/source/2/file tape.wav", "/source/2/loop 1", "/source/2/play 1"):
        daemon.do(*setting.split())
    before = daemon.osc.dump()
    wait_until(lambda: yaml.safe_load(state_file.read_text())["source"][2]["seek"] > 0.3)
    daemon.kill()

    wait_until(lambda: "recinto" not in stage.tool("jack_lsp"))
    daemon = stage.daemon(*arguments)
    after = daemon.osc.dump()
    assert after["/source/2/seek"][0] > 0.3 and {**after, "/source/2/seek": [0]} == before
    daemon.osc.send("/source/1/name", "at the last moment")
    daemon.stop()
    assert "at the last moment" in state_file.read_text()

    (stage.folder / "hall.wav").write_text("damaged since")
    for text in ("master: [", "reverb: {file: hall.wav}"):
        state_file.write_text(text)
        daemon = stage.daemon(*arguments)
        assert daemon.osc.get("/master/gain") == [-3] and "live.yaml:" in daemon.log()
        daemon.stop()
        aside, = stage.folder.glob("live.yaml.unread*")
        assert aside.read_text() == text
        aside.unlink()
    for name, words in [("show.yaml", "replace the show"), ("no/such.yaml", "no such folder")]:
        assert words in recinto("show.yaml", "--state", name, "--osc-port", 0, program="recintod",
                                status=1, env=stage.env, cwd=stage.folder).stderr


def test_a_kill_during_a_save_leaves_the_old_file_or_the_new(empty_stage):
    stage = empty_stage
    stage.start_server(ports=600, waits=False)
    daemon = stage.daemon("--sources", 512)
    daemon.do("/scene/save", "big")
    old = (stage.folder / "big.yaml").read_text()
    saves = [message("/scene/save", "big")] * 8
    daemon.osc.send_packet(bundle(message("/master/gain", -7), *saves))
    while not list(stage.folder.glob("big.yaml.*")):
        if daemon.osc.status()["loading"] == 0:
            daemon.osc.send("/scene/save", "big")
    daemon.kill()
    new = old.replace("master:\n  gain: 0", "master:\n  gain: -7")
    assert new != old and (stage.folder / "big.yaml").read_text() in (old, new)


def test_no_name_from_the_network_leaves_the_folder(stage):
    show, outside = stage.folder / "show", stage.folder / "outside"
    show.mkdir()
    outside.mkdir()
    (show / "show.yaml").write_text("sources: 2")
    (show / "door").symlink_to(outside)
    write_sound(outside / "old.wav", noise(100))
    (outside / "old.yaml").write_text("master: {gain: -1}")
    (outside / "old.score").write_text("0 /master/gain -1")
    before = {path: path.read_bytes() for path in outside.iterdir()}
    for ending in ("wav", "yaml", "score"):
        (show / f"link.{ending}").symlink_to(outside / f"old.{ending}")
        (show / f"dangling.{ending}").symlink_to(outside / f"new.{ending}")
    daemon = stage.daemon(show / "show.yaml")
    for address, ending in [("/scene/save", "yaml"), ("/scene/recall", "yaml"),
                            ("/record/start", "wav"), ("/source/1/file", "wav"),
                            ("/score/record", "score"), ("/score/play", "score")]:
        for stem in ("../outside/old", "../outside/new", outside / "old", outside / "new", "link",
                     "dangling", "door/old", "door/new", "door/../new"):
            assert "show's folder" in daemon.osc.error_for(address, f"{stem}.{ending}")
    assert "choose another name" in daemon.osc.error_for("/scene/save", "show")
    daemon.stop()
    assert {path: path.read_bytes() for path in outside.iterdir()} == before
    assert not list(stage.folder.glob("new*"))


def test_a_reload_ends_a_glide_towards_the_shows_own_value(stage):
    daemon = stage.daemon()
    daemon.do("/source/1/gain", -60.0)
    daemon.run_for(0.1)
    daemon.do("/source/1/gain", 0.0, 3600.0)
    daemon.do("/reload")
    wait_until(lambda: daemon.osc.get("/source/1/now/gain") == [0])
    daemon.stop()
