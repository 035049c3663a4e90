"""Image sources, against Allen and Berkley's formula."""
import numpy as np
import pytest

from support.product import NO_AIR
from support.rooms import (WALLS, assert_arrivals, faded_sine, image_sources, iso_9613, pitch_track,
                           radiation, respond, room_settings, speed_of_sound)
from support.sound import band_levels, decibels, interaural_delay, largest_error, noise, unit_vector

C = speed_of_sound()
SIZE, OFFSET = [17.3, 23.9, 9.1], [1.1, 2.3, 2.9]
SOURCE, LISTENER = np.array([4.13, 7.31, 1.77]), np.array([-1.3, -2.2, 0.4])
ABSORPTION = [0.1, 0.2, 0.3, 0.4, 0.5, 0.05]


def scene(size=SIZE, offset=OFFSET, source=SOURCE, listener=LISTENER, absorption=ABSORPTION):
    return [*room_settings(size, offset, absorption), NO_AIR,
            "/source/1/xyz {} {} {}".format(*source), "/listener/xyz {} {} {}".format(*listener)]


def only_wall(wall, value=0):
    return ["/room/order 1", "/room/absorption 1", f"/room/wall/{wall} {value}", NO_AIR]


@pytest.mark.parametrize("rate", [44100, 96000])
@pytest.mark.parametrize("doppler", [0, 1])
@pytest.mark.parametrize("order, count", [(1, 7), (2, 25), (3, 63)])
def test_arrival_times_and_levels(render, order, count, doppler, rate):
    response = respond(render, "ring:1", *scene(), f"/room/order {order}", "/source/1/yaw 40",
                       "/source/1/back 0.6", "/source/1/radius 2", "/source/1/rolloff 1.2",
                       f"/source/1/doppler {doppler}", rate=rate, seconds=0.4)[:, 0]
    metres, amplitudes = [], []
    for position, gain, signs in image_sources(SIZE, OFFSET, SOURCE, order, ABSORPTION):
        metres.append(np.linalg.norm(position - LISTENER))
        radiated = radiation(0.6, 40, (LISTENER - position) * signs)
        amplitudes.append(gain * radiated * (2 / metres[-1]) ** 1.2)
    assert len(metres) == count
    frames = (np.array(metres) - (0 if doppler else min(metres))) / C * rate
    assert_arrivals(response, frames, amplitudes, rate)


def test_a_published_room(render):
    """7 by 4 by 2.3 m with a reflection of 0.8, where sound travels at 343 m/s."""
    celsius = 273.15 * ((343 / 331.3) ** 2 - 1)
    settings = scene([7, 4, 2.3], [3.5, 2, 1.15], [5, 3, 1.5], [3, 2.2, 1.2], [0.36] * 6)
    response = respond(render, "ring:1", *settings, "/room/order 3", "/source/1/doppler 1",
                       f"/room/temperature {celsius}", rate=44100)[:, 0]
    sums = [response[frame - 5:frame + 6].sum() for frame in (280, 369, 444, 505)]
    assert sums == pytest.approx([0.45980, 0.27852, 0.46323, 0.16282], abs=1e-4)


def test_the_largest_room(render):
    size, source = [340, 340, 340], np.array([150.3, 101.17, -33.9])
    response = respond(render, "ring:1", *scene(size, [0, 0, 0], source, [-160, -71, 19]),
                       "/room/order 3", "/source/1/doppler 1", "/source/1/rolloff 0")[:, 0]
    images = list(image_sources(size, [0, 0, 0], source, 3, ABSORPTION))
    frames = [np.linalg.norm(position - [-160, -71, 19]) / C * 48000 for position, _, _ in images]
    assert_arrivals(np.r_[response, np.zeros(999)], frames, [gain for _, gain, _ in images])


@pytest.mark.parametrize("method", ["vbap", "chowning"])
@pytest.mark.parametrize("layout", ["octagon", "cube"])
def test_each_is_panned_from_its_own_direction_by_the_sources_method(render, layout, method):
    common = [f"/source/1/method {method}", "/listener/ypr 25 10 0"]
    response = respond(render, layout, *scene(), "/room/order 1", "/source/1/doppler 1", *common,
                       seconds=0.2)
    for position, gain, _ in image_sources(SIZE, OFFSET, SOURCE, 1, ABSORPTION):
        frame = round(np.linalg.norm(position - LISTENER) / C * 48000)
        alone = render.gains(layout, *scene(source=position), *common)
        assert response[frame - 5:frame + 6].sum(axis=0) == pytest.approx(gain * alone, abs=1e-5)


@pytest.mark.parametrize("rate", [44100, 96000])
@pytest.mark.parametrize("bands", [(0.05, 0.3, 0.7), (0.8, 0.1, 0.5), (0.1, 0.9, 0),
                                   (0, 0.5, 0.98)])
def test_a_wall_absorbs_in_three_bands(render, bands, rate):
    response = respond(render, "ring:1", *only_wall("back", "{} {} {}".format(*bands)),
                       "/source/1/rolloff 0", rate=rate, seconds=0.99)[:, 0]
    response[0] = 0
    gains = np.abs(np.fft.rfft(response))[[125, 1000, 8000]]
    assert decibels(gains) == pytest.approx(10 * np.log10(1 - np.array(bands)), abs=0.2)


def test_bands_multiply_from_bounce_to_bounce(render):
    response = respond(render, "ring:1", "/room/order 3", "/room/absorption 1", NO_AIR,
                       "/room/wall/{front,back} 0.1 0.4 0.7", "/source/1/rolloff 0",
                       seconds=0.99)[:, 0]
    third = round((90 - 1 - 1) / C * 48000)
    gains = np.abs(np.fft.rfft(response[third - 50:third + 250], 48000))[[1000, 8000]]
    assert decibels(gains) == pytest.approx(30 * np.log10([0.6, 0.3]), abs=0.3)


def test_a_reflection_goes_through_its_own_length_of_air(render):
    response = respond(render, "ring:1", *only_wall("back"), "/room/size 20 150 10",
                       "/source/1/air 1", "/source/1/rolloff 0", seconds=0.99)[:, 0]
    response[0] = 0
    assert -decibels(np.fft.rfft(response)[[1000, 4000, 8000]]) == \
        pytest.approx(150 * iso_9613([1000, 4000, 8000]), abs=0.5)


@pytest.mark.parametrize("setting", [
    "/source/1/reflections 0", "/room/order 0", "/room/absorption 1", "/source/1/method direct",
    "/source/1/xyz 0 16 0", "/listener/xyz 0 0 -6", "/room/offset 50 0 0"])
def test_what_leaves_only_the_direct_sound(render, setting):
    response = respond(render, "ring:1", "/room/order 3", NO_AIR, setting, seconds=0.4)
    assert response[0] > 0 and not response[1:].any()


def test_reflections_fade_as_a_source_leaves_the_room(render):
    levels = [
        respond(render, "ring:1", *only_wall("back"), f"/source/1/y {y}",
                "/source/1/rolloff 0")[1:].sum() for y in (14.9, 15, 15.125, 15.25, 15.5)]
    assert levels == pytest.approx([1, 1, 0.75, 0.5, 0], abs=1e-4)


@pytest.mark.parametrize("move, speed", [
    ("/room/size 20 70 10 2", -20), ("/room/offset 0 10 0 2", 10)])
def test_a_moving_wall_shifts_the_pitch_of_its_echo(render, move, speed):
    arguments = ["ring:4", *only_wall("back"), move]
    echo = render(faded_sine(2, 1000), *arguments, options=("--tail", 0))[:, 2]
    assert pitch_track(echo)[25:-10] == pytest.approx(1000 * (1 + speed / C), rel=0.001)


def test_the_order_can_be_raised_and_lowered_while_it_plays(render):
    sound = noise(72000)
    changing = render(sound, "quad", "/source/1/aed 20 5 4",
                      score=["0.4 /room/order 2", "1 /room/order 1"])
    for order, part in [(0, slice(0, 19200)), (2, slice(28800, 48000)), (1, slice(57600, 72000))]:
        steady = render(sound, "quad", "/source/1/aed 20 5 4", f"/room/order {order}")
        assert largest_error(changing[part], steady[part]) <= 1e-5


@pytest.mark.parametrize("wall, azimuth, elevation", [
    ("left", 0, 0), ("right", 40, 0), ("back", -75, 10), ("ceiling", 110, 0), ("front", -50, -15)])
def test_on_headphones_a_reflection_is_heard_much_as_a_source_in_its_place(
        render, wall, azimuth, elevation):
    source = 6 * unit_vector(azimuth, elevation)
    absorption = [0 if name == wall else 1 for name in WALLS]
    image, = [
        position
        for position, gain, signs in image_sources([20, 30, 10], [0, 0, 0], source, 1, absorption)
        if gain > 0 and signs.min() < 0]
    common = ["/source/1/doppler 1", "/source/1/rolloff 0", NO_AIR]
    place = "/source/1/xyz {} {} {}".format
    both = respond(render, "headphones", place(*source), *only_wall(wall), *common, seconds=0.2)
    heard = (both - respond(render, "headphones", place(*source), *common, seconds=0.2)).T
    ideal = respond(render, "headphones", place(*image), *common, seconds=0.2).T
    errors = band_levels(heard, 48000) - band_levels(ideal, 48000)
    lag_error = interaural_delay(heard, 48000) - interaural_delay(ideal, 48000)
    energy_error = decibels(np.linalg.norm(heard) / np.linalg.norm(ideal))
    bass_error = np.abs(errors[:, :8]).max()
    print(f"{lag_error:.0f} µs, {bass_error:.1f} dB to 1 kHz, {energy_error:.1f} dB in all")
    assert abs(lag_error) < 40 and bass_error < 1 and abs(energy_error) < 1
