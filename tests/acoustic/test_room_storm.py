"""Seeded random changes of everything in a room and on a rig, extremes included."""
import numpy as np
import pytest

from support.hrtf_sets import room_responses
from support.product import write_sound
from support.rooms import WALLS, faded_sine
from support.sofa import write_sofa
from support.sound import click_level, noise

SOURCES = 3
NUMBERS = {
    "/source/N/aed": [(-180, 180), (-90, 90), (0, 60)], "/source/N/xyz": [(-12, 12)] * 3,
    "/source/N/dist": [(0, 400)], "/source/N/air": [(0, 20)], "/source/N/yaw": [(-180, 180)],
    "/source/N/back": [(0, 1)], "/source/N/send": [(-30, 0)], "/source/N/spread": [(0, 100)],
    "/source/N/radius": [(1, 20)], "/listener/xyz": [(-4, 4)] * 3, "/listener/ypr": [(-90, 90)] * 3,
    "/room/size": [(0.5, 90)] * 3, "/room/offset": [(-3, 3)] * 3, "/room/absorption": [(0, 1)] * 3,
    "/room/temperature": [(-20, 50)], "/room/humidity": [(0, 100)], "/reverb/t60": [(0.1, 9)],
    "/reverb/low": [(0.1, 10)], "/reverb/high": [(0.1, 10)], "/reverb/predelay": [(0, 1)],
    "/speaker/N/gain": [(-20, 0)], "/speaker/N/delay": [(0, 0.1)], "/dbap/blur": [(0, 3)],
    "/speakers/crossover": [(0, 600)], "/ambisonic/ypr": [(-180, 180)] * 3,
    **{f"/room/wall/{wall}": [(0, 1)] * 3 for wall in WALLS[:2]},
}
CHOICES = {
    "/source/N/method": "vbap chowning moore direct dbap ambisonic wfs itd",
    "/source/N/doppler": "0 1", "/source/N/plane": "0 1", "/speakers/align": "0 1",
    "/ambisonic/order": "1 2 5", "/ambisonic/weights": "maxre basic dual",
    "/source/N/reflections": "0 1", "/room/order": "0 1 2 3", "/moore/occlusion": "0 1",
    "/reverb/follow": "0 1", "/reverb/type": "off fdn convolution schroeder moorer jcrev",
    "/smoothing": "0 0.02 0.3", "/layout": "quad cube headphones 5.1 line:8:0.5",
}
EARS = {
    "/source/N/method": "vbap transaural transaural ambisonic", "/source/N/dist": "0 0.1 0.3 2",
    "/source/N/ear": "none none left right", "/source/N/upmix": "none left right",
    "/headphones/mode": "speakers sources", "/headphones/widen": "0 30 100",
    "/headphones/gain": "-144 -6 0", "/binaural/hrtf": "sphere structural room.sofa",
    "/binaural/taps": "0 0 40 3000", "/binaural/near": "0 1", "/room/order": "0 1",
}


def storm(seed, seconds, choices):
    random = np.random.default_rng(seed)
    for moment in np.sort(random.uniform(0.1, seconds, round(40 * seconds))):
        address = random.choice([*NUMBERS, *choices])
        if address in choices:
            values = [random.choice(choices[address].split())]
        else:
            values = [np.interp(random.uniform(-0.2, 1.2), [0, 1], ends)
                      for ends in NUMBERS[address]]
            values += [random.choice([0.01, 0.1, 1])] * (random.random() < 0.4)
        count = 2 if address.startswith("/speaker") else SOURCES
        address = address.replace("/N/", f"/{random.integers(count) + 1}/")
        yield " ".join(map(str, [moment, address, *values]))


@pytest.fixture
def weather(render):
    hall = write_sound(render.folder / "hall.wav", noise(20000))

    def play(sound, seed, *options, rate=48000, env=None, choices=CHOICES):
        return render(sound, "cube", f"/reverb/file {hall}", "/master/limiter 0", rate=rate,
                      score=list(storm(seed, len(sound) / rate, choices)), env=env,
                      options=("--sources", SOURCES, "--tail", 0, *options))
    return play


@pytest.mark.parametrize("seed, rate", enumerate([48000, 48000, 44100, 96000, 16000, 192000]))
def test_nothing_clicks_or_runs_away(weather, seed, rate):
    tones = np.c_[tuple(faded_sine(4, hertz, 0.1, rate) for hertz in (500, 310, 430))]
    output = weather(tones, seed, rate=rate)
    clicks = click_level(output, rate)
    print(f"{clicks:.1f} dB, peak {np.abs(output).max():.2f}")
    assert np.abs(output).max() < 2 and clicks < -60


@pytest.mark.parametrize("seed, rate, bus", [(10, 48000, "headphones"), (11, 16000, "main")])
def test_nor_with_transaural_and_a_monitor(weather, tmp_path, seed, rate, bus):
    write_sofa(tmp_path / "room.sofa", *room_responses([0, 120, -120]))
    tones = np.c_[tuple(faded_sine(4, hertz, 0.05, rate) for hertz in (500, 310, 430))]
    output = weather(tones, seed, "--bus", bus, "--set", "/headphones/mode speakers", rate=rate,
                     choices={**CHOICES, **EARS})
    clicks = click_level(output, rate)
    print(f"{clicks:.1f} dB, peak {np.abs(output).max():.2f}")
    assert np.abs(output).max() < 2 and clicks < -60


def test_the_period_and_the_instruction_set_change_only_the_rounding(weather):
    sound = noise(96000, SOURCES)
    plain = weather(sound, 7)
    assert np.array_equal(weather(sound, 7), plain)
    assert np.abs(weather(sound, 7, "--period", 37) - plain).max() < 1e-4
    assert np.abs(weather(sound, 7, env={"RECINTO_SIMD": "scalar"}) - plain).max() < 1e-4


@pytest.mark.parametrize("seed, bus, choices", [
    (20, "main", CHOICES), (21, "headphones", {**CHOICES, **EARS})], ids=["hall", "ears"])
def test_threads_change_only_the_rounding(weather, tmp_path, seed, bus, choices):
    write_sofa(tmp_path / "room.sofa", *room_responses([0, 120, -120]))
    sound = noise(96000, SOURCES)
    options = ("--bus", bus, "--set", "/headphones/mode sources", "--period", 100)
    one, two = [weather(sound, seed, *options, "--threads", count, choices=choices)
                for count in (1, 2)]
    assert one.std() > 0.01 and np.abs(two - one).max() < 1e-5


def test_slices_make_up_the_whole(weather):
    sound = noise(96000, SOURCES)
    choices = {**CHOICES, "/layout": "cube octagon 7.1 line:8:0.5"}
    whole = weather(sound, 22, choices=choices)
    slices = [weather(sound, 22, "--outputs", part, choices=choices) for part in ("1-3", "4-8")]
    assert whole.std() > 0.01 and np.abs(np.hstack(slices) - whole).max() < 1e-6
