"""The two methods that bring a room of their own."""
import numpy as np
import pytest

from support.product import NO_AIR, PLAIN_FEEDS, write_sound
from support.rooms import (assert_arrivals, faded_sine, greatest_correlation, image_sources,
                           pitch_track, radiation, respond, room_settings, speed_of_sound)
from support.sound import decibels, largest_error, noise, unit_vector

C = speed_of_sound()
AZIMUTHS = {"quad": [-45, 45, -135, 135], "ring:6": [0, 60, 120, 180, 240, 300],
            "octagon": [-22.5, 22.5, -67.5, 67.5, -112.5, 112.5, -157.5, 157.5]}
CHOWNING = ["/source/1/method chowning", NO_AIR]
MOORE = ["/source/1/method moore", NO_AIR]


def chowning_gains(layout, azimuth):
    apart = np.abs((np.array(AZIMUTHS[layout]) - azimuth + 180) % 360 - 180)
    return np.cos(np.radians(np.minimum(apart * len(apart) / 4, 90)))


@pytest.mark.parametrize("layout", AZIMUTHS)
@pytest.mark.parametrize("azimuth, distance, radius", [(10, 1, 1), (45, 4, 1), (-100, 9, 3),
                                                       (170, 2.5, 2)])
def test_chownings_direct_sound(render, layout, azimuth, distance, radius):
    gains = render.gains(layout, *CHOWNING, f"/source/1/aed {azimuth} 0 {distance}",
                         f"/source/1/radius {radius}", "/source/1/rolloff 2")
    assert gains == pytest.approx(chowning_gains(layout, azimuth) * radius / distance, abs=1e-5)


def test_on_an_uneven_ring_each_arc_is_stretched_by_itself(render):
    assert render.gains("5.1", *CHOWNING, *PLAIN_FEEDS, "/source/1/azim 50") == \
        pytest.approx([0, np.cos(np.pi / 8), 0, 0, 0, np.sin(np.pi / 8)], abs=1e-5)


@pytest.mark.parametrize("kind", ["fdn", "jcrev", "convolution"])
@pytest.mark.parametrize("layout", ["quad", "octagon"])
@pytest.mark.parametrize("distance", [1, 2, 8, 50])
def test_chownings_global_and_local_reverb(render, tmp_path, kind, layout, distance):
    count = len(AZIMUTHS[layout])
    hall = write_sound(tmp_path / "hall.wav", noise(9600, count))
    response = respond(render, layout, *CHOWNING, f"/source/1/aed 30 0 {distance}",
                       "/source/1/send -6", f"/reverb/type {kind}", "/reverb/t60 1",
                       "/reverb/gain 0", f"/reverb/file {hall}")
    response[0] -= chowning_gains(layout, 30) / distance
    each = 1 / distance / count ** 0.5 + (1 - 1 / distance) * chowning_gains(layout, 30)
    errors = decibels(np.linalg.norm(response, axis=0) / (each / distance ** 0.5)) + 6
    print(f"{np.abs(errors).max():.2f} dB")
    assert np.abs(errors).max() < 0.5 and greatest_correlation(response) < 0.2


def windows(layout):
    if layout == "cube":
        return 2 * unit_vector(AZIMUTHS["quad"] * 2, [-35.264] * 4 + [35.264] * 4)
    return 2 * unit_vector(AZIMUTHS[layout], 0)


@pytest.mark.parametrize("layout, ray_count", [("quad", 20), ("octagon", 40), ("cube", 56)])
@pytest.mark.parametrize("source, rolloff", [([3.3, 6.1, 0.7], 1), ([-0.4, 0.7, 0.2], 1.5)])
def test_moores_rays(render, layout, ray_count, source, rolloff):
    size, offset, absorption = [17.3, 23.9, 9.1], [1.1, 2.3, 2.9], [0.1, 0.2, 0.3, 0.4, 0.5, 0.05]
    response = respond(render, layout, *MOORE, *room_settings(size, offset, absorption),
                       "/source/1/xyz {} {} {}".format(*source), f"/source/1/rolloff {rolloff}",
                       "/source/1/yaw -120", "/source/1/back 0.4", "/moore/occlusion 0",
                       "/room/order 3", seconds=0.3)
    images = [image for image in image_sources(size, offset, np.array(source), 1, absorption)
              if layout == "cube" or image[2][2] > 0]
    assert len(images) * response.shape[1] == ray_count
    for window, heard in zip(windows(layout), response.T):
        metres = np.array([np.linalg.norm(window - position) for position, _, _ in images])
        gains = [gain * radiation(0.4, -120, (window - position) * signs)
                 for position, gain, signs in images]
        assert_arrivals(heard, metres / C * 48000, gains / (1 + metres ** rolloff))


def passage(render, layout, source, *settings):
    """What the inner room leaves of each direct ray."""
    common = [*MOORE, "/source/1/xyz {} {} {}".format(*source), "/room/absorption 1", *settings,
              *PLAIN_FEEDS]
    uncut = respond(render, layout, *common, "/moore/occlusion 0")
    return respond(render, layout, *common).sum(axis=0) / uncut.sum(axis=0)


@pytest.mark.parametrize("x, y", [(0, 3), (0, 12), (-1, 5), (1.2, 4), (1.41, 9)])
def test_a_ray_through_a_wall_fades_with_its_distance_from_the_corner(render, x, y):
    half = 2 ** 0.5
    from_corner = np.array([x + half, half - x]) * 2 * half / (y + half)
    assert passage(render, "quad", [x, y, 0]) == \
        pytest.approx([1, 1, *np.maximum(1 - from_corner / 0.5, 0) ** 2], abs=1e-4)


@pytest.mark.parametrize("layout, source, heard",
                         [("quad", [5, 5, 0], [1, 1, 0, 1]), ("quad", [0.2, 0.5, 0], [1] * 4),
                          ("stereo", [0, 8, 0], [1, 1]),
                          ("octagon", [0, 9, 0], [1, 1, 1, 1, 0, 0, 0, 0]),
                          ("cube", [0, 0, 3], [0] * 4 + [1] * 4),
                          ("7.1.4", [0, 2.5, 0], [1, 1, 1, np.nan, 0, 0, 0, 0, 1, 1, 0, 0]),
                          ("ring:1", [0, 5, 0], [1]), ("line:4:1", [0, 5, 0], [1] * 4)])
@pytest.mark.filterwarnings("ignore:invalid value")
def test_only_the_windows_that_face_a_source_hear_it(render, layout, source, heard):
    assert passage(render, layout, source) == pytest.approx(heard, abs=0.1, nan_ok=True)


def test_nothing_jumps_on_the_way_into_the_inner_room(render):
    output = render(np.full(96000, 0.5), "quad", *MOORE, "/source/1/xyz 0.5 3 0",
                    "/source/1/xyz -2.5 -1 0 2", options=("--tail", 0))[14400:]
    assert np.abs(np.diff(output[::128], axis=0)).max() < 0.02 * output.max()


def test_a_reflection_is_cut_on_its_way_to_the_wall_too(render):
    settings = [*MOORE, "/source/1/xyz 0 2.5 0", "/room/absorption 1", "/room/wall/back 0"]
    uncut = respond(render, "quad", *settings, "/moore/occlusion 0", seconds=0.2)
    assert uncut[2400:, 2].sum() > 0.02
    assert not respond(render, "quad", *settings, seconds=0.2)[2400:].any()


def test_moores_rays_have_doppler_whatever_the_switch_says(render):
    output = render(faded_sine(2, 1000), "ring:1", *MOORE, "/room/absorption 1",
                    "/source/1/dist 50", "/source/1/dist 10 2", options=("--tail", 0))
    assert pitch_track(output[:, 0])[20:-10] == pytest.approx(1061.9, rel=0.001)


@pytest.mark.parametrize("jump", ["/listener/xyz 1 -2 0", "/listener/ypr 70 0 0",
                                  "/room/size 14 19 10", "/room/temperature 45"])
def test_the_rays_have_their_new_delays_soon_after_a_jump(render, jump):
    sound = noise(24000)
    settings = ["quad", *MOORE, "/source/1/xyz 2 5 0"]
    changed = render(sound, *settings, score=[f"0.2 {jump}"], options=("--tail", 0))
    steady = render(sound, *settings, jump, options=("--tail", 0))
    assert np.abs(changed - steady)[13440:].max() < 1e-5


def test_it_is_the_reflections_that_feed_the_reverb(render):
    settings = ["quad", *MOORE, "/reverb/type fdn", "/source/1/dist 4"]
    assert respond(render, *settings, seconds=1)[24000:].any()
    assert not respond(render, *settings, "/room/absorption 1", seconds=1)[2400:].any()


def test_the_windows_stay_round_the_listener(render):
    """In a square room, a quarter turn about the middle changes nothing."""
    common = ["quad", *MOORE, "/room/size 20 20 10"]
    turned = respond(render, *common, "/listener/xyz 2 1 0", "/listener/ypr 90 0 0",
                     "/room/offset 2 1 0", "/source/1/xyz 7 -1 0", seconds=0.2)
    assert turned == pytest.approx(respond(render, *common, "/source/1/xyz 2 5 0", seconds=0.2),
                                   abs=1e-5)


@pytest.mark.parametrize("layout", ["octagon", "7.1.4"])
def test_all_methods_play_side_by_side(render, layout):
    methods = ["vbap", "chowning", "moore", "direct"]
    settings = ["/room/order 2", "/reverb/type fdn", "/source/*/doppler 1"]
    for number, method in enumerate(methods, 1):
        settings += [
            f"/source/{number}/method {method}",
            f"/source/{number}/aed {70 * number} 10 {2 + number}"]
    sound = noise(9600, 4)
    options = ("--tail", 0.3)
    alone = [
        render(sound * np.eye(4)[number], layout, *settings, options=options)
        for number in range(4)]
    assert all(part.any() for part in alone[:3])
    assert largest_error(render(sound, layout, *settings, options=options), sum(alone)) <= 1e-5
