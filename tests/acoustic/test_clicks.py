"""Nothing above 4 kHz may come within 60 dB of a 500 Hz tone, whatever is done to it."""
import numpy as np
import pytest

from support.product import write_sound
from support.rooms import faded_sine
from support.sound import click_level, noise, sine

MOVES = {
    "jump": ["0 /source/1/azim -90", "0.3 /source/1/azim 90", "0.5 /source/1/azim 0",
             "0.7003 /source/1/azim 180", "0.9 /source/1/xyz 0 1 0"],
    "circle": [f"{step / 50} /source/1/azim {step * 7.2}" for step in range(60)],
    "mute": ["0.3 /source/1/mute 1", "0.6007 /source/1/mute 0"],
}
OTHER_CHANGES = [
    "/source/1/gain -144", "/source/1/gain 0", "/source/2/solo 1", "/source/2/solo 0",
    "/source/1/spread 100", "/source/1/spread 0", "/source/1/dist 50", "/source/1/dist 0",
    "/source/1/aed 60 80 1", "/source/1/aed -120 -80 1", "/source/1/aed 20 0 1",
    "/listener/ypr 180 0 90", "/listener/xyz 3 0 0", "/listener/xyz 0 0 0",
    "/source/1/method direct", "/source/1/speaker 2", "/source/1/method vbap",
    "/master/dim 1", "/master/dim 0", "/master/gain -60", "/master/gain 0", "/panic",
    "/master/mute 0", "/master/limiter 0", "/master/limiter 1",
]


def assert_no_click(render, *arguments, seconds=1.2, rate=48000, period=128, score, tone=sine):
    output = render(tone(seconds, rate=rate), *arguments, score=score, rate=rate,
                    options=("--period", period, "--tail", 0))
    clicks = click_level(output, rate)
    print(f"{clicks:.1f} dB")
    assert clicks < -60


def test_the_measure_hears_an_unsmoothed_change():
    tone = sine(0.5)
    assert click_level(tone[:, None]) < -110
    stepped = tone * np.where(np.arange(len(tone)) < 12000, 1, 0.98)
    assert click_level(stepped[:, None]) > -60


@pytest.mark.parametrize("period", [32, 64, 100, 128, 256, 1024])
@pytest.mark.parametrize("move", MOVES)
@pytest.mark.parametrize("layout", ["stereo", "octagon", "cube", "headphones"])
def test_jump_circle_and_mute(render, layout, move, period):
    assert_no_click(render, layout, period=period, score=MOVES[move])


@pytest.mark.parametrize("move", MOVES)
@pytest.mark.parametrize("rate", [44100, 48000, 96000])
def test_with_the_raw_head_which_boosts_what_is_above_4_khz(render, rate, move):
    assert_no_click(render, "headphones", "/binaural/eq none", rate=rate, score=MOVES[move])


@pytest.mark.parametrize("layout", ["ring:64", "headphones"])
def test_with_no_smoothing_at_all(render, layout):
    assert_no_click(render, layout, "/smoothing 0", score=MOVES["jump"])


@pytest.mark.parametrize("layout", ["7.1.4", "headphones"])
def test_every_other_control(render, layout):
    score = [f"{0.1 + 0.0703 * n} {change}" for n, change in enumerate(OTHER_CHANGES)]
    assert_no_click(render, layout, seconds=2, score=score)


def test_changes_of_layout_and_head(render):
    score = ["0.2 /layout cube", "0.21 /layout stereo", "0.4 /layout headphones",
             "0.6 /binaural/eq none", "0.8 /layout quad", "1 /speaker/1/aed -10 0 2"]
    assert_no_click(render, "octagon", score=score)


ROOM = ["/room/order 2", "/reverb/type fdn", "/source/1/aed 20 10 4", "/source/1/doppler 1"]
ROOM_CHANGES = {
    "room": [
        "/room/size 8 9 5", "/room/size 120 200 60", "/room/size 14 20 9 1", "/room/offset 3 -2 1",
        "/room/order 3", "/room/order 0", "/room/order 1", "/room/offset 100 0 0",
        "/room/offset 0 0 0 0.3"],
    "walls": [
        "/room/absorption 1", "/room/absorption 0", "/room/absorption 1 0 1",
        "/room/absorption 0 1 0", "/room/wall/back 0.9 0.1 0.5", "/room/absorption 0.2",
        "/room/temperature -20", "/room/humidity 0", "/room/temperature 50"],
    "type": [
        "/reverb/type schroeder", "/reverb/type moorer", "/reverb/type jcrev", "/reverb/type off",
        "/reverb/type fdn", "/reverb/type convolution", "/reverb/file hall.wav",
        "/reverb/type off", "/reverb/type convolution"],
    "reverb": [
        "/reverb/t60 0.1", "/reverb/t60 60", "/reverb/low 0.1", "/reverb/follow 1",
        "/reverb/predelay 0.3", "/reverb/predelay 0 0.2", "/reverb/gain 0", "/source/1/send -144",
        "/source/1/send 0", "/reverb/type jcrev", "/reverb/follow 0", "/reverb/t60 0.1"],
    "method": [
        *(f"/source/1/method {name}" for name in "chowning moore direct moore vbap moore".split()),
        "/moore/occlusion 0", "/listener/ypr 120 0 0", "/source/1/aed -150 0 9", "/layout cube"],
    "source": [
        "/source/1/doppler 0", "/source/1/aed -160 -20 9", "/source/1/doppler 1",
        "/source/1/dist 200", "/source/1/air 100", "/source/1/dist 1", "/source/1/back 0",
        "/source/1/yaw 180", "/source/1/reflections 0", "/source/1/reflections 1",
        "/source/1/mute 1", "/source/1/mute 0", "/listener/xyz 5 -9 2", "/source/1/xyz 5 -25 2 0.5",
        "/panic", "/master/mute 0"],
}


@pytest.mark.parametrize("smoothing, period", [(0.02, 128), (0, 100)])
@pytest.mark.parametrize("changes", ROOM_CHANGES)
@pytest.mark.parametrize("layout", ["octagon", "headphones"])
def test_changes_in_a_room(render, layout, changes, smoothing, period):
    write_sound(render.folder / "hall.wav", noise(24000, 2))
    score = [f"{0.4 + 0.3103 * n} {change}" for n, change in enumerate(ROOM_CHANGES[changes])]
    assert_no_click(render, layout, *ROOM, f"/smoothing {smoothing}", period=period,
                    seconds=1 + 0.31 * len(score), score=score, tone=faded_sine)


@pytest.mark.parametrize("move", MOVES)
@pytest.mark.parametrize("layout, method", [("quad", "vbap"), ("quad", "chowning"),
                                            ("quad", "moore"), ("cube", "moore"),
                                            ("headphones", "auto")])
def test_moves_in_a_room(render, layout, method, move):
    assert_no_click(render, layout, *ROOM, f"/source/1/method {method}", score=MOVES[move],
                    tone=faded_sine)


@pytest.mark.parametrize("period", [100, 1024])
@pytest.mark.parametrize("move", MOVES)
@pytest.mark.parametrize("layout, method", [
    ("cube", "ambisonic"), ("headphones", "ambisonic"), ("octagon", "dbap"), ("stereo", "itd"),
    ("ring:32:0.8", "wfs"), ("ring:32:6", "wfs"), ("line:24:0.2", "wfs")])
def test_moves_under_the_other_methods(render, layout, method, move, period):
    assert_no_click(render, layout, f"/source/1/method {method}", "/source/1/radius 0.5",
                    period=period, score=MOVES[move], tone=faded_sine)


RIG_CHANGES = {
    "speakers": [
        "/speaker/2/gain -144", "/speaker/2/gain 6", "/speaker/2/delay 0.0123", "/speaker/3/mute 1",
        "/speaker/2/delay 0.2 0.2", "/speaker/3/mute 0", "/speaker/1/solo 1", "/speaker/1/solo 0",
        "/speaker/2/enable 0", "/speaker/2/enable 1", "/speaker/2/fir late.wav",
        "/speaker/2/highpass 900", "/speaker/6/aed 100 0 30", "/speakers/align 0",
        "/speakers/align 1", "/room/temperature -20"],
    "bass": [
        "/speakers/crossover 1000", "/speakers/crossover 0", "/speakers/crossover 700",
        "/speakers/crossover 20", "/speakers/crossover 900 0.1", "/speaker/4/enable 0",
        "/speaker/4/enable 1", "/speaker/1/sub 1", "/source/1/lfe 1", "/bed 1 quad"],
    "layouts": [
        f"/layout {name}" for name in
        "line:16:3 ring:24:9 headphones 7.1.4 ring:1 cube line:40:0.1:1 stereo".split()],
    "methods": [
        *(f"/source/1/method {name}" for name in "wfs itd ambisonic dbap wfs moore itd".split()),
        "/dbap/blur 9", "/source/1/method wfs", "/source/1/plane 1", "/source/1/dist 0.5",
        "/source/1/plane 0", "/source/1/spread 60", "/room/order 0", "/room/order 1"],
    "bus": [
        "/source/1/method ambisonic", "/ambisonic/order 7", "/ambisonic/weights dual",
        "/ambisonic/ypr 180 0 0", "/ambisonic/decoder sampling", "/ambisonic/order 1",
        "/ambisonic/ports 1", "/layout headphones", "/ambisonic/ypr 0 90 0", "/ambisonic/order 4"],
}


@pytest.mark.parametrize("smoothing, period", [(0.02, 128), (0, 100)])
@pytest.mark.parametrize("changes, method", [
    *((changes, "vbap") for changes in RIG_CHANGES), ("layouts", "wfs"), ("layouts", "ambisonic")])
def test_changes_of_the_rig(render, changes, method, smoothing, period):
    write_sound(render.folder / "late.wav", np.eye(1, 6000, 5000)[0])
    score = [f"{0.4 + 0.3703 * n} {change}" for n, change in enumerate(RIG_CHANGES[changes])]
    assert_no_click(render, "5.1", "/room/order 1", "/reverb/type fdn", "/source/1/aed 20 10 4",
                    f"/smoothing {smoothing}", f"/source/1/method {method}", period=period,
                    seconds=1 + 0.37 * len(score), score=score, tone=faded_sine)
