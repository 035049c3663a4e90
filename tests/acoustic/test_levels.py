"""Faders, glides and the limiter."""
import numpy as np
import pytest

from support.sound import decibels, noise, sine, unit_vector

ONE_TO_ONE = "/source/*/method direct"
CEILING = 10 ** (-0.1 / 20)


@pytest.mark.parametrize("settings, level", [
    (["/source/1/gain -6"], -6), (["/master/gain -10", "/source/1/gain 4"], -6),
    (["/master/dim 1"], -20), (["/panic 0"], 0),
    (["/source/1/solo 1", "/source/2/solo 1"], 0)])
def test_levels(render, settings, level):
    assert decibels(render.gains("ring:1", *settings)) == pytest.approx([level], abs=1e-4)


@pytest.mark.parametrize("settings", [
    ["/source/1/mute 1"], ["/master/mute 1"], ["/source/2/solo 1"], ["/source/1/gain -144"],
    ["/source/1/solo 1", "/source/1/mute 1"], ["/panic"], ["/panic 1", "/panic 0"],
    ["/panic 0.3"], ["/panic 127"]])
def test_silence_is_exact(render, settings):
    assert not render.gains("quad", *settings).any()


def test_a_soloed_source_does_not_waver(render):
    score = ["0.1 /source/1/solo 1", "0.2 /source/1/solo 0"]
    output = render(np.full((14400, 2), 0.5), "stereo", ONE_TO_ONE, score=score)
    assert output[:, 0] == pytest.approx(0.5, abs=1e-6)
    assert output[[0, 7200, -1], 1] == pytest.approx([0.5, 0, 0.5])


def test_a_score_line_takes_effect_within_half_a_tick(render):
    for frame in (4800, 4863, 4900, 4927):
        output = render(np.full(9600, 0.5), "ring:1", score=[f"{frame / 48000} /source/1/mute 1"])
        assert abs(np.argmax(output[:, 0] < 0.5) - frame) <= 65


def test_a_gain_glide_is_even_in_decibels_from_the_value_set_just_before(render):
    score = ["0.1 /source/1/gain -40", "0.1 /source/1/gain 0 1"]
    output = 2 * render(np.full(60000, 0.5), "ring:1", score=score)[:, 0]
    assert decibels(output[[16800, 28800, 40800, 57600]]) == \
        pytest.approx([-30, -20, -10, 0], abs=0.2)


def test_smoothing_sets_the_time_of_a_plain_change_but_not_of_a_mute(render):
    score = ["0.1 /source/1/gain -144", "0.1 /source/2/mute 1"]
    output = 2 * render(np.full((48000, 2), 0.5), "stereo", ONE_TO_ONE, "/smoothing 0.5",
                        score=score)
    assert output[16800] == pytest.approx([0.5, 0], abs=0.01)


def heard_place(gains):
    """Azimuth and distance of a source on ring:36."""
    x, y, _ = gains @ unit_vector(np.arange(36) * 10.0, 0)
    return [np.degrees(np.arctan2(x, y)), 1 / np.linalg.norm(gains)]


@pytest.mark.parametrize("settings, halfway", [
    (["aed -60 0 4", "aed 60 0 4 1"], [0, 4]),
    (["aed 150 0 2", "aed -130 0 6 1"], [-170, 4]),
    (["xyz -3 2 0", "xyz 3 2 0 1"], [0, 2]),
    (["aed -90 0 4", "xyz 0 4 0 1"], [-45, 8 ** 0.5]),
    (["xyz 0 0 0", "aed 90 0 6 1"], [90, 3]),
    (["aed 0 0 2", "azim 160 2", "dist 6 1"], [40, 4]),
])
def test_polar_glides_go_round_and_cartesian_ones_straight(render, settings, halfway):
    output = render(np.full(24001, 0.5), "ring:36", *[f"/source/1/{s}" for s in settings])
    azimuth, distance = heard_place(2 * output[24000])
    assert azimuth == pytest.approx(halfway[0], abs=0.5)
    assert distance == pytest.approx(halfway[1], rel=0.01)


def test_the_listener_glides_too(render):
    output = render(np.full(24001, 0.5), "ring:36", "/listener/ypr 100 0 0 1")
    assert heard_place(2 * output[24000]) == pytest.approx([-50, 1], abs=0.5)


@pytest.mark.parametrize("period", [1, 32, 100, 128, 8192])
def test_below_the_ceiling_samples_pass_exactly_and_with_no_latency(render, period):
    sound = noise(10000, 2, level=0.988)
    output = render(sound, "stereo", ONE_TO_ONE, options=("--period", period))
    assert np.array_equal(output, sound)


@pytest.mark.parametrize("layout", ["quad", "headphones"])
@pytest.mark.parametrize("ceiling", [-0.1, -20])
def test_nothing_passes_the_ceiling(render, layout, ceiling):
    bursts = noise(48000, 4, level=30) * (np.arange(48000) % 9000 < 40)[:, None]
    output = render(bursts, layout, f"/master/ceiling {ceiling}", "/source/*/gain 24")
    assert ceiling - 0.01 < decibels(np.abs(output).max()) <= ceiling


@pytest.mark.parametrize("ceiling", [0, -3, -6, -12])
def test_no_rounding_takes_a_sample_past_the_ceiling(render, ceiling):
    amplitude = 10 ** (ceiling / 20)
    creeping = amplitude * np.linspace(1 - 2e-6, 1 + 2e-6, 400)
    output = render(creeping, "ring:1", f"/master/ceiling {ceiling}")
    assert amplitude * (1 - 1e-6) < output.max() <= amplitude


def test_a_loud_tone_is_turned_down_not_distorted_and_the_limiter_lets_go(render):
    sound = np.r_[sine(1, 50, level=4), sine(1, 50, level=0.5)]
    output = render(np.c_[sound, sound / 8], "stereo", ONE_TO_ONE)
    assert output[4800:48000, 0] == pytest.approx(sound[4800:48000] * CEILING / 4, abs=1e-4)
    assert output[:, 1] == pytest.approx(output[:, 0] / 8)
    assert np.array_equal(output[-9600:, 0], sound[-9600:].astype(np.float32))


def test_the_limiter_can_be_switched_off(render):
    assert render(np.full(100, 3.0), "ring:1", "/master/limiter 0") == pytest.approx(3)


@pytest.mark.parametrize("options", [(), ("--rate", 44100)])
@pytest.mark.parametrize("layout", ["quad", "headphones"])
def test_nan_and_infinity_count_as_silence(render, layout, options):
    clean = noise(4800, 2)
    clean[[0, 100, 101, 4799], 0] = 0
    spoiled = clean.copy()
    spoiled[[0, 100, 101, 4799], 0] = [np.nan, np.inf, -np.inf, np.nan]
    assert np.array_equal(render(spoiled, layout, options=options),
                          render(clean, layout, options=options))


@pytest.mark.parametrize("layout", ["cube", "headphones"])
def test_the_largest_floats_do_not_overflow(render, layout):
    output = render(np.full((2000, 16), 3e38), layout, "/source/*/gain 24", "/master/gain 24",
                    "/master/limiter 0")
    assert np.isfinite(output).all() and output.any()
