"""Heads, monitoring and transaural through the daemon."""
import numpy as np
import pytest

from support import hrtf_sets
from support.live import outputs, play_through
from support.product import NO_AIR, write_sound
from support.sofa import write_sofa
from support.sound import click_level, decibels, noise, sine

LOOP = 4800
PHONES = ["recinto:phones_1", "recinto:phones_2"]


def write_files(folder):
    hrtf_sets.write_pku(folder / "pku")
    hrtf_sets.write_mit_compact(folder / "mit")
    hrtf_sets.write_ssr(folder / "ssr.wav")
    write_sofa(folder / "room.sofa", *hrtf_sets.room_responses(range(0, 360, 90), 0.15),
               delays=((9, 0),))
    write_sound(folder / "eq.wav", noise(300, 2))
    (folder / "eq.txt").write_text("Preamp: -6 dB\nFilter 1: ON PK Fc 900 Hz Gain 6 dB Q 2")


@pytest.mark.parametrize("layout, count, changes", [
    ("headphones", 2, [
        ["/source/1/aed 70 10 0.25", "/listener/ypr 20 10 -30", "/headphones/eq {folder}/eq.txt"],
        ["/binaural/hrtf {folder}/pku", "/headphones/widen 60", "/binaural/taps 128"],
        ["/binaural/hrtf sphere", "/binaural/head 0.1", "/headphones/eq {folder}/eq.wav"],
        ["/binaural/hrtf {folder}/room.sofa", "/binaural/taps 0"],
        ["/binaural/hrtf structural", "/bed 1 upmix"]]),
    ("quad", 4, [
        ["/source/1/method transaural", "/source/1/azim 100", "/headphones/mode speakers"],
        ["/binaural/hrtf {folder}/mit", "/bed 1 binaural", "/listener/ypr 40 0 0"],
        ["/binaural/hrtf {folder}/ssr.wav", "/bed 1 upmix", "/headphones/mode sources",
         "/headphones/gain -5"]]),
    ("octagon", 8, [
        ["/source/1/method transaural", "/source/1/azim -90", "/headphones/mode speakers"]])])
def test_the_daemon_sounds_as_the_render_does(stage, render, layout, count, changes):
    write_files(stage.folder)
    changes = [[setting.format(folder=stage.folder) for setting in each] for each in changes]
    daemon = stage.daemon("--layout", layout, "--no-connect", "--set", NO_AIR)
    recording = stage.record(noise(LOOP), *outputs(count), *PHONES)
    stretches = play_through(daemon, recording, changes)
    played, heard = recording.finish()
    assert daemon.osc.status()["rejected"] == 0
    for number, stretch in enumerate(stretches):
        expected = np.hstack([
            render(np.tile(played[stretch], 4), layout, NO_AIR, *sum(changes[:number + 1], []),
                   options=("--tail", 0, "--bus", bus))[-LOOP:] for bus in ("main", "headphones")])
        assert decibels(np.abs(heard[stretch] - expected).max() / expected.std()) < -60
    daemon.stop()


def test_sets_change_with_no_click_or_gap_and_a_bad_one_changes_nothing(stage):
    write_files(stage.folder)
    daemon = stage.daemon("--layout", "headphones", "--no-connect")
    recording = stage.record(sine(0.1, level=0.05), *outputs(2))
    start = recording.settled_stretch().start
    for name in ("mit", "sphere", "pku"):
        daemon.osc.send("/binaural/hrtf", name)
        daemon.finish_loading()
        recording.run_for(2 * LOOP)
    before = recording.settled_stretch()
    next((stage.folder / "pku").rglob("*.dat")).write_bytes(b"short")
    daemon.osc.send("/binaural/hrtf", "pku")
    assert "cut short" in daemon.osc.receive()[2]
    # The set that is playing is not read again for another rig.
    daemon.osc.send("/source/2/method", "ambisonic")
    daemon.finish_loading()
    after = recording.settled_stretch()
    played, heard = recording.finish()
    assert daemon.osc.answers_so_far() == []
    assert click_level(heard[start:]) < -60
    levels = decibels(heard[start:][:len(heard[start:]) // 96 * 96, 0].reshape(-1, 96).std(1))
    print(f"{np.ptp(levels):.1f} dB")
    assert np.ptp(levels) < 4
    assert heard[after].std(0) == pytest.approx(heard[before].std(0), rel=1e-4)
    daemon.stop()


def test_a_folder_from_the_network_stays_inside_the_shows(stage):
    hrtf_sets.write_mit_compact(stage.folder / "outside")
    inside = stage.folder / "show" / "set"
    inside.mkdir(parents=True)
    (inside / "elev0").symlink_to(stage.folder / "outside" / "elev0")
    daemon = stage.daemon("--dir", inside.parent)
    for name, words in [("../outside", "no file"), ("set", "no responses")]:
        daemon.osc.send("/binaural/hrtf", name)
        assert words in daemon.osc.receive()[2]
    assert daemon.osc.get("/binaural/hrtf") == ["kemar"]
    daemon.stop()
