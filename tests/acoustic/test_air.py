"""What air absorbs, and how a source radiates."""
import numpy as np
import pytest

from support.hrtf_sets import response_at
from support.product import NO_AIR
from support.rooms import iso_9613, radiation, respond
from support.sound import decibels, noise, unit_vector

HERTZ = np.geomspace(50, 8000, 60)


def loss(response, rate, hertz=HERTZ):
    return -decibels(response_at(response, hertz, rate))


def test_the_reference_agrees_with_the_standards_table():
    # ISO 9613-1, table 1, in dB/km at the exact centres of the octaves.
    centres = 1000 * 10 ** (np.array([-3, 0, 3, 6, 9]) / 10)
    assert 1000 * iso_9613(centres, 20, 70) == pytest.approx([2.80, 4.98, 9.02, 22.9, 76.6],
                                                             rel=0.01)
    assert 1000 * iso_9613([1000, 4000, 8000]) == pytest.approx([4.7, 30, 105], rel=0.02)


@pytest.mark.parametrize("rate", [44100, 48000, 96000])
@pytest.mark.parametrize("celsius, humidity", [
    (20, 50), (10, 80), (30, 70), (20, 20), (30, 10), (0, 30), (10, 5), (-20, 100), (20, 0),
    (40, 90), (50, 100)])
def test_air_absorption_follows_iso_9613(render, celsius, humidity, rate):
    distances = [10, 25, 50, 100, 150, 200]
    places = [f"/source/{n + 1}/aed {60 * n} 0 {metres}" for n, metres in enumerate(distances)]
    impulses = np.zeros((4096, len(distances)))
    impulses[0] = 0.5
    output = render(impulses, "ring:6", *places, "/source/*/rolloff 0",
                    f"/room/humidity {humidity}", f"/room/temperature {celsius}", rate=rate,
                    options=("--tail", 0))
    expected = np.outer(np.subtract(distances, 1), iso_9613(HERTZ, celsius, humidity))
    errors = loss(2 * output.T, rate) - expected
    print(f"{np.abs(errors).max():.2f} dB")
    assert np.abs(errors).max() < 1.5


def test_the_factor_scales_the_path_beyond_the_radius(render):
    response = respond(render, "ring:1", "/source/1/dist 60", "/source/1/radius 20",
                       "/source/1/air 3", "/source/1/rolloff 0")[:, 0]
    assert loss(response, 48000) == pytest.approx(120 * iso_9613(HERTZ), abs=0.5)


def test_a_source_that_comes_back_to_its_radius_is_exactly_dry_again(render):
    sound = noise(48000)
    output = render(sound, "ring:1", score=["0.1 /source/1/dist 200", "0.4 /source/1/dist 1"])
    assert not np.allclose(output[14400:19200], sound[14400:19200] / 200, atol=1e-5)
    assert np.array_equal(output[-9600:], sound[-9600:])


@pytest.mark.parametrize("rate", [8000, 22050, 192000])
@pytest.mark.parametrize("celsius, humidity", [(-20, 0), (50, 100), (20, 3)])
def test_the_furthest_and_thickest_air_only_dulls(render, rate, celsius, humidity):
    response = respond(render, "ring:1", "/source/1/dist 10000", "/source/1/air 100",
                       "/source/1/rolloff 0", f"/room/temperature {celsius}",
                       f"/room/humidity {humidity}", rate=rate, seconds=0.5)[:, 0]
    gains = np.abs(np.fft.rfft(response))
    assert gains.max() < 1.1 and gains[-len(gains) // 4:].max() < 0.05


@pytest.mark.parametrize("yaw, back, azimuth, elevation", [
    (180, 0, 0, 0), (0, 0.5, 0, 0), (90, 0, 0, 0), (-30, 0.25, 70, 40), (0, 0, 0, 0)])
def test_radiation(render, yaw, back, azimuth, elevation):
    gains = render.gains("cube", f"/source/1/aed {azimuth} {elevation} 2", NO_AIR,
                         f"/source/1/yaw {yaw}", f"/source/1/back {back}", "/listener/ypr 50 0 0")
    expected = radiation(back, yaw, -unit_vector(azimuth, elevation)) / 2
    assert np.linalg.norm(gains) == pytest.approx(expected, abs=1e-5)
