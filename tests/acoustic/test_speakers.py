"""After the methods: alignment, trims, correction, bass management and dead amplifiers."""

import numpy as np
import pytest
from scipy import signal

from support.product import write_sound
from support.rooms import respond, speed_of_sound
from support.sound import decibels, largest_error, noise

DISTANCES = np.array([2, 3.37, 5.9, 11.3])
UNEVEN = [f"/speaker/{n + 1}/aed {azimuth} 0 {DISTANCES[n]}"
          for n, azimuth in enumerate([-45, 45, -135, 135])]
EVERYWHERE = "/source/1/spread 100"
SUBS = [f"/speaker/{9 + n}/{setting}" for n in range(4)
        for setting in ("sub 1", f"aed {90 * n} 0 2")]


def direct(output):
    return "/source/1/method direct", f"/source/1/speaker {output}"


def spectrum(response, hertz, rate=48000):
    return np.exp(-2j * np.pi * np.outer(hertz, np.arange(len(response))) / rate) @ response


@pytest.mark.parametrize("rate, celsius", [(44100, 20), (48000, -5), (96000, 35)])
def test_aligned_arrivals_coincide_at_the_centre(render, rate, celsius):
    heard = respond(render, "quad", *UNEVEN, EVERYWHERE, f"/room/temperature {celsius}", rate=rate)
    arrivals = heard.argmax(0) + DISTANCES / speed_of_sound(celsius) * rate
    print(f"{np.ptp(arrivals):.2f} frames")
    assert np.ptp(arrivals) < 1 and heard[0, 3] == pytest.approx(0.5)
    assert heard.max(0) / DISTANCES == pytest.approx(0.5 / DISTANCES.max(), rel=1e-5)
    assert np.count_nonzero(heard) == 4


def test_alignment_can_be_switched_off(render):
    assert render.gains("quad", *UNEVEN, EVERYWHERE, "/speakers/align 0") == pytest.approx(0.5)


def test_the_reverb_is_aligned_too(render):
    settings = [*UNEVEN, "/reverb/type fdn", "/reverb/t60 0.3"]
    plain = respond(render, "quad", *settings, "/speakers/align 0", seconds=0.2)
    aligned = respond(render, "quad", *settings, seconds=0.2)
    late = round((DISTANCES[3] - DISTANCES[2]) / speed_of_sound() * 48000)
    assert plain[:-late, 2].any()
    assert aligned[late:, 2] == pytest.approx(plain[:-late, 2] * 5.9 / 11.3, abs=1e-6)


def test_gain_delay_mute_and_solo(render):
    trims = [EVERYWHERE, "/speaker/1/gain -6", "/speaker/2/delay 0.75", "/speaker/3/mute 1"]
    heard = respond(render, "quad", *trims)
    assert heard.max(0) == pytest.approx([0.5 * 10 ** -0.3, 0.5, 0, 0.5])
    assert heard.argmax(0)[1] == 36000
    soloed = respond(render, "quad", *trims, "/speaker/{1,3}/solo 1")
    assert soloed.max(0) == pytest.approx([0.5 * 10 ** -0.3, 0, 0, 0])


def test_a_trim_glides_and_stays_with_its_layout(render):
    heard = render(np.full(48000, 0.1), "quad", EVERYWHERE, "/speaker/1/gain -40",
                   score=["0.1 /speaker/1/gain -20 0.4", "0.6 /layout quad"]) / 0.05
    assert decibels(heard[[0, 14400, 27000, 40000], 0]) == \
        pytest.approx([-40, -30, -20, 0], abs=0.2)


def test_the_old_layout_keeps_its_trims_while_it_fades(render):
    heard = render(np.full(24000, 0.1), "quad", "/source/1/azim -45", "/speaker/1/mute 1",
                   score=["0.1 /layout ring:8"])
    assert not heard[:, 0].any() and heard[-1, 7] == pytest.approx(0.1)


@pytest.mark.parametrize("rate", [44100, 96000])
def test_the_test_noise_is_pink_and_unrelated_between_loudspeakers(render, rate):
    heard = render(np.zeros(10 * rate), "quad", "/speaker/{2,3}/test 1", rate=rate)
    assert not heard[:, [0, 3]].any() and len(heard) < 11 * rate
    assert decibels(heard[:, 1:3].std(0)) == pytest.approx(-30, abs=0.5)
    hertz, power = signal.welch(heard[:, 1], rate, nperseg=8192)
    octaves = [power[(hertz >= low) & (hertz < 2 * low)].mean() * low
               for low in 62.5 * 2 ** np.arange(8)]
    assert np.ptp(10 * np.log10(octaves)) < 1.5
    assert abs(np.corrcoef(heard[:, 1:3].T)[0, 1]) < 0.05


def test_a_correction_filter_is_convolved_with_no_latency(render):
    taps = noise(5000)[:, 0] * np.exp(-np.arange(5000) / 500)
    sound = noise(3000)[:, 0]
    heard = render(sound, "stereo", f"/speaker/2/fir {write_sound(render.folder / 'f.wav', taps)}",
                   options=("--period", 100, "--tail", 0.2)) * 2 ** 0.5
    assert heard[:7999, 1] == pytest.approx(signal.fftconvolve(sound, taps), abs=1e-6)
    assert heard[:3000, 0] == pytest.approx(sound, abs=1e-7)


@pytest.mark.parametrize("file_rate, rate", [(44100, 96000), (96000, 48000)])
def test_a_correction_filter_of_another_rate_keeps_its_response(render, file_rate, rate):
    taps = signal.lfilter([0.9, -0.3], [1, -0.4], np.eye(1, 200)[0])
    path = write_sound(render.folder / "f.wav", taps, file_rate)
    heard = respond(render, "stereo", *direct(1), f"/speaker/1/fir {path}", rate=rate)[:, 0]
    hertz = np.geomspace(20, 16000, 40)
    assert decibels(spectrum(heard, hertz, rate)) == \
        pytest.approx(decibels(spectrum(taps, hertz, file_rate)), abs=0.1)


@pytest.mark.parametrize("hertz, rate", [(80, 48000), (40, 192000), (200, 44100)])
@pytest.mark.parametrize("layout, subs", [("5.1", []), ("octagon", SUBS)])
def test_the_crossover_is_linkwitz_riley_and_sums_flat(render, layout, subs, hertz, rate):
    heard = respond(render, layout, *subs, *direct(2), f"/speakers/crossover {hertz}", rate=rate,
                    seconds=0.4)
    frequencies = np.geomspace(10, 20000, 60)
    error = np.abs(decibels(spectrum(heard.sum(1), frequencies, rate))).max()
    print(f"{error:.5f} dB")
    assert error < 0.1
    _, butterworth = signal.sosfreqz(signal.butter(2, hertz, "high", fs=rate, output="sos"),
                                     frequencies, fs=rate)
    assert spectrum(heard[:, 1], frequencies, rate) == pytest.approx(butterworth ** 2, abs=1e-3)


@pytest.mark.parametrize("azimuth, shares", [(0, [1, 0, 0, 0]), (-90, [0, 0, 0, 1]),
                                             (135, [0, 0.5, 0.5, 0])])
def test_the_bass_follows_the_source(render, azimuth, shares):
    heard = respond(render, "diamond", *SUBS, f"/source/1/azim {azimuth}")
    assert heard[:, 8:].sum(0) == pytest.approx(shares, abs=0.03)


def test_with_no_crossover_or_no_working_sub_the_mains_keep_their_bass(render):
    for setting in ["/speakers/crossover 0", "/speaker/4/enable 0"]:
        assert render.gains("5.1", setting) == pytest.approx([0, 0, 1, 0, 0, 0])


def test_a_sub_is_aligned_with_the_mains(render):
    heard = respond(render, "5.1", "/speaker/4/aed 0 0 5.43", seconds=0.4)
    hertz = np.geomspace(20, 400, 30)
    at_centre = sum(spectrum(heard[:, n], hertz) / metres
                    * np.exp(-2j * np.pi * hertz * metres / speed_of_sound())
                    for n, metres in [(2, 2), (3, 5.43)])
    assert decibels(5.43 * at_centre) == pytest.approx(0, abs=0.1)


def test_a_high_pass_of_its_own(render):
    heard = respond(render, "stereo", *direct(1), "/speaker/1/highpass 100")[:, 0]
    assert decibels(spectrum(heard, [50, 100, 2000])) == pytest.approx([-24.6, -6, 0], abs=0.1)


def test_a_disabled_loudspeaker_is_panned_round(render):
    off = "/speaker/1/enable 0"
    phantom = [0, 0.5 ** 0.5, 0, 0, 0, 0, 0, 0.5 ** 0.5]
    assert render.gains("ring:8", off) == pytest.approx(phantom)
    assert render.gains("ring:8", off, *direct(1)) == pytest.approx(phantom)
    assert render.gains("5.1", "/speaker/4/enable 0", *direct(4)) == \
        pytest.approx([0.2, 0.2, 0.2, 0, 0.2, 0.2])


def test_a_tail_rings_on_when_an_amplifier_fails(render):
    reverb = ["/reverb/type fdn", "/reverb/gain 0"]
    whole = respond(render, "octagon", *reverb, seconds=1)
    failed = respond(render, "octagon", *reverb, seconds=1, score=["0.2 /speaker/1/enable 0"])
    assert not failed[24000:, 0].any()
    assert largest_error(failed[:, 3:], whole[:, 3:]) <= 1e-6
    assert decibels(np.linalg.norm(failed[24000:])) == \
        pytest.approx(decibels(np.linalg.norm(whole[24000:])), abs=0.3)


def test_a_change_of_layout_leaves_no_gap_however_long_the_delays(render):
    path = render.folder / "towers.yaml"
    path.write_text("layout: stereo\nspeaker: {'*': {delay: 0.3}}")
    heard = render(np.full(48000, 0.1), "stereo", score=[f"0.1 /layout {path}"])
    assert heard[:48000] == pytest.approx(0.1 * 0.5 ** 0.5, abs=1e-6)


def test_panic_empties_the_loudspeakers_delays(render):
    heard = render(noise(4800), "stereo", "/speaker/1/delay 0.5",
                   score=["0.15 /panic", "0.2 /master/mute 0"], options=("--tail", 1))
    assert heard[:, 1].any() and not heard[:, 0].any()


def test_an_imaginary_loudspeaker_gives_its_share_to_its_neighbours(render):
    overhead = ["/source/1/aed 0 80 1", "/speakers/crossover 0"]
    imaginary = ["/speaker/13/imaginary 1", "/speaker/13/aed 0 80 2"]
    assert np.ptp(render.gains("7.1.4", *overhead)[8:]) > 0.05
    assert render.gains("7.1.4", *overhead, *imaginary) == pytest.approx([0] * 8 + [0.5] * 4)
