"""Monitoring beside loudspeakers, the headphones' equaliser and widener, and the upmix."""
import numpy as np
import pytest
from scipy import signal

from support import hrtf_sets
from support.hrtf_sets import SOUND_SPEED, response_at
from support.product import NO_AIR, write_sound
from support.sofa import KEMAR_RATE, kemar_at, write_sofa
from support.sound import band_levels, click_level, decibels, noise, sine

PHONES = ("--bus", "headphones")
OCTAGON = [-22.5, 22.5, -67.5, 67.5, -112.5, 112.5, -157.5, 157.5]
# So that two sources go to the two ears as they are.
THROUGH = "/bed 1 binaural"
PIECE = ["/source/1/aed 40 0 2", "/source/2/aed -100 20 1", "/source/2/method ambisonic",
         "/source/3/method direct", "/room/order 1", "/reverb/type fdn", "/speaker/2/gain -4"]


def convolved(feeds, responses):
    return signal.fftconvolve(feeds.T[:, None], responses, axes=-1).sum(0).T[:len(feeds)]


def difference(heard, expected):
    return decibels(np.linalg.norm(heard - expected) / np.linalg.norm(expected))


@pytest.mark.parametrize("yaw, name", [(0, "kemar"), (50, "kemar"), (0, "{room}")])
def test_monitoring_is_the_feeds_convolved_with_their_responses(render, tmp_path, yaw, name):
    room = write_sofa(tmp_path / "room.sofa", *hrtf_sets.room_responses(range(0, 360, 45), 0.1))
    head = f"/binaural/hrtf {name.format(room=room)}"
    sound = noise(9600, 3)
    settings = [*PIECE, head, "/headphones/mode speakers", f"/listener/ypr {yaw} 0 0"]
    feeds = render(sound, "octagon", *settings, options=("--tail", 0))
    heard = render(sound, "octagon", *settings, options=("--tail", 0, *PHONES))
    responses = render.responses([(azimuth - yaw, 0) for azimuth in OCTAGON], head, frames=8192)
    print(f"{difference(heard, convolved(feeds, responses)):.0f} dB")
    assert difference(heard, convolved(feeds, responses)) < -80
    assert np.array_equal(feeds, render(sound, "octagon", *PIECE, options=("--tail", 0)))


def test_monitoring_against_the_sofa_data(render):
    """The filters are minimum phase, so loudspeakers add up as the file's do only in the bass."""
    azimuths = [-45, 45, -135, 135]
    settings = ["/binaural/eq none", "/headphones/mode speakers"]
    places = [(azimuth, 0) for azimuth in azimuths + [0, 20, 90, 180]]
    feeds, heard = [render.responses(places, *settings, layout="quad", rate=KEMAR_RATE,
                                     options=options) for options in ((), PHONES)]
    expected = np.einsum("ps,sef->pef", feeds[..., 0], [kemar_at(each) for each in azimuths])
    error = np.abs(band_levels(heard, KEMAR_RATE) - band_levels(expected, KEMAR_RATE))
    print(f"one loudspeaker {error[:4].max():.2f} dB; two, to 800 Hz {error[4:, :, :7].max():.2f} "
          f"dB, in all bands {np.sqrt(np.mean(error[4:] ** 2)):.2f} dB RMS")
    assert error[:4].max() < 0.5
    assert error[4:, :, :7].max() < 1.5


def test_virtual_loudspeakers_stand_at_their_distances(render):
    settings = ["/headphones/mode speakers", "/speaker/1/aed -30 0 2", "/speaker/2/aed 30 0 5"]
    aligned, unaligned = [
        render.responses([(-30, 0), (30, 0)], *settings, f"/speakers/align {align}",
                         layout="stereo", options=PHONES) for align in (1, 0)]
    assert aligned[0] == pytest.approx(aligned[1, ::-1], abs=2e-3)
    frames = round(3 / SOUND_SPEED * 48000)
    assert unaligned[0] == pytest.approx(2.5 * np.roll(aligned[0], -frames, -1), abs=1e-4)


def test_sources_mode_is_the_headphones_layout(render):
    scene = [*PIECE[:5], "/listener/ypr 30 10 0", "/bed 4 upmix", "/bed 6 binaural"]
    sound = noise(4800, 7)
    heard = render(sound, "5.1", *scene, "/headphones/mode sources", options=PHONES)
    assert heard == pytest.approx(render(sound, "headphones", *scene), abs=1e-6)


def test_sources_mode_has_the_halls_reverb_at_its_level(render):
    click = np.r_[0.5, np.zeros(99)]
    tails = [render(click, layout, "/reverb/type fdn", "/reverb/t60 0.5",
                    "/headphones/mode sources", options=PHONES)[2000:]
             for layout in ("octagon", "headphones")]
    assert decibels(np.linalg.norm(tails[0]) / np.linalg.norm(tails[1])) == pytest.approx(0, abs=2)


def test_loud_headphones_do_not_turn_the_hall_down(render):
    sound = noise(4800, level=0.5)
    settings = ["/headphones/mode speakers", "/headphones/gain 24"]
    assert np.array_equal(render(sound, "stereo", *settings), render(sound, "stereo"))
    assert 0.9 < np.abs(render(sound, "stereo", *settings, options=PHONES)).max() < 0.99


def test_a_score_may_switch_the_monitor_on(render):
    heard = render(noise(24000), "quad", score=["0.2 /headphones/mode speakers"], options=PHONES)
    assert not heard[:9600].any() and heard[-4800:].std() > 0.01


def test_gain(render):
    sound = noise(500, 2)
    assert render(sound, "headphones", THROUGH, "/headphones/gain -6") == \
        pytest.approx(sound * 10 ** (-6 / 20), abs=1e-7)


def cookbook(kind, hertz, gain, q, rate):
    """Bristow-Johnson's coefficients, as scipy wants a section."""
    a, turn = 10 ** (gain / 40), 2 * np.pi * hertz / rate
    alpha, cosine = np.sin(turn) / (2 * q), np.cos(turn)
    if kind == "PK":
        section = [1 + alpha * a, -2 * cosine, 1 - alpha * a,
                   1 + alpha / a, -2 * cosine, 1 - alpha / a]
    else:
        sign, edge = (1 if kind == "LSC" else -1), 2 * np.sqrt(a) * alpha
        c = sign * cosine
        section = [a * (a + 1 - (a - 1) * c + edge), 2 * sign * a * (a - 1 - (a + 1) * c),
                   a * (a + 1 - (a - 1) * c - edge), a + 1 + (a - 1) * c + edge,
                   -2 * sign * (a - 1 + (a + 1) * c), a + 1 + (a - 1) * c - edge]
    return np.array(section) / section[3]


FILTERS = [("LSC", 105, 5.5, 0.7), ("PK", 22, 6, 0.9), ("PK", 52, 1.3, 4.29),
           ("PK", 6800, -13.5, 1.4), ("PK", 19300, 4, 0.4), ("HSC", 10000, -2.1, 0.7)]
PARAMETRIC = "Preamp: -9.5 dB\n" + "".join(
    f"Filter {n}: ON {kind} Fc {hertz} Hz Gain {gain} dB Q {q}\n"
    for n, (kind, hertz, gain, q) in enumerate(FILTERS, 1)) + \
    "Filter 7: OFF PK Fc 1000 Hz Gain 12 dB Q 1\n"


def equalised(render, path, rate=48000):
    heard = render.matrix("headphones", THROUGH, f"/headphones/eq {path}", frames=16384, rate=rate)
    assert not heard[0, 1].any() and not heard[1, 0].any()
    return np.array([heard[0, 0], heard[1, 1]])


@pytest.mark.parametrize("rate", [44100, 96000])
def test_an_autoeq_file_is_its_chain_of_filters(render, tmp_path, rate):
    (tmp_path / "eq.txt").write_text(PARAMETRIC)
    heard = equalised(render, tmp_path / "eq.txt", rate)
    expected = signal.sosfilt([cookbook(*each, rate) for each in FILTERS],
                              10 ** (-9.5 / 20) * signal.unit_impulse(heard.shape[1]))
    hertz = np.geomspace(20, 20000, 100)
    ratio = response_at(heard, hertz, rate) / response_at(expected, hertz, rate)
    print(f"{np.abs(decibels(ratio)).max():.3f} dB")
    assert ratio == pytest.approx(1, abs=0.01)


def test_a_graphic_curve_and_a_channel_each(render, tmp_path):
    (tmp_path / "eq.txt").write_text(
        "Channel: L\nGraphicEQ: 20 -6; 200 -6; 800 2; 3200 -10; 19871 -10\n"
        "Channel: R\nFilter: ON HP Fc 400 Hz\nFilter: ON LP Fc 3200 Hz\n"
        "Channel: all\nPreamp: -1 dB")
    levels = decibels(response_at(equalised(render, tmp_path / "eq.txt"), [50, 400, 1600, 3200]))
    assert levels[0] == pytest.approx([-7, -3, -5, -11], abs=0.05)
    assert levels[1] == pytest.approx([-37.1, -4, -1.27, -4], abs=0.1)


@pytest.mark.parametrize("save", [
    lambda text: text.replace("\n", "\r\n\r\n").encode("utf-16"),
    lambda text: ("# Hörer\n" + text.replace(".", ",").replace(" ", "\t")).encode("cp1252"),
    lambda text: text.upper().replace("-", "\u2212").replace(" DB", "\xa0DB").encode("utf-8-sig"),
    lambda text: text.replace(" Hz", "Hz").replace(" dB", "dB").strip().encode()])
def test_an_autoeq_file_as_people_save_it(render, tmp_path, save):
    (tmp_path / "clean.txt").write_text(PARAMETRIC)
    (tmp_path / "saved.TXT").write_bytes(save(PARAMETRIC))
    assert np.array_equal(*[equalised(render, tmp_path / name)
                            for name in ("clean.txt", "saved.TXT")])


@pytest.mark.parametrize("channels", [1, 2])
def test_an_impulse_response_plays_as_it_is(render, tmp_path, channels):
    taps = noise(700, channels)
    heard = equalised(render, write_sound(tmp_path / "eq.wav", taps))
    assert heard[:, :700] == pytest.approx(np.broadcast_to(taps.T, (2, 700)), abs=1e-6)


def test_the_widener_is_a_side_signal_crossfeed_and_a_reflection_an_ear(render):
    heard = render.matrix("headphones", THROUGH, "/headphones/widen 100")
    heard /= heard[0, 0, 0]
    assert [heard[0, 0, 336], heard[1, 1, 480]] == pytest.approx([0.5, 0.5], abs=1e-3)
    crossfeed = heard[0, 1, :700]
    assert np.flatnonzero(np.abs(crossfeed) > 1e-5)[0] == 10
    assert np.abs(response_at(crossfeed, [50, 2000])) == pytest.approx([0.3, 0.212], abs=0.003)
    side = heard[0, :, 720:]
    assert side[0] == pytest.approx(-side[1], abs=1e-5)
    assert np.abs(response_at(side[0], [250, 2000, 12000])) == \
        pytest.approx(0.5 * 0.5 * np.array([0.707, 1, 0.707]), abs=0.003)


def test_the_widener_keeps_the_loudness(render):
    for sound in (noise(24000, 2), np.tile(noise(24000), 2)):
        for amount in (50, 100):
            heard = render(sound, "headphones", THROUGH, f"/headphones/widen {amount}")
            assert decibels(np.linalg.norm(heard) / np.linalg.norm(sound)) == \
                pytest.approx(0, abs=1.5)


@pytest.mark.parametrize("rate", [44100, 96000])
def test_the_upmix_on_5_1(render, rate):
    heard = render.matrix("5.1", "/bed 1 upmix", "/speakers/crossover 0", rate=rate)
    hertz = np.array([120, 300, 1000])
    gains = response_at(heard, hertz, rate)

    def late(seconds):
        return np.exp(-2j * np.pi * hertz * int(seconds * rate + 0.5) / rate)

    assert gains[:, :2] == pytest.approx(np.eye(2)[..., None] * [1, 1, 1], abs=1e-4)
    assert gains[:, 2] == pytest.approx(np.tile(0.5 * late(0.005), (2, 1)), abs=1e-4)
    mix = np.array([[0.8165, 0.5774], [-0.5774, -0.8165]])[..., None]
    hilbert = gains[:, 4:] / mix / late(0.01)
    assert decibels(hilbert) == pytest.approx(0, abs=0.1)
    assert np.degrees(np.angle(hilbert)) == pytest.approx(-90, abs=7)
    assert decibels(response_at(heard[0, 4], [16000], rate) / 0.8165) == pytest.approx(-6, abs=0.3)
    assert decibels(response_at(heard[:, 3], [20, 120, 480], rate)) == \
        pytest.approx(np.tile([-6, -12, -54.2], (2, 1)), abs=0.2)


@pytest.mark.parametrize("layout", ["quad", "headphones"])
def test_elsewhere_the_upmix_is_a_5_1_bed_without_its_bass(render, layout):
    sound = noise(4800, 2)
    channels = render(sound, "5.1", "/bed 1 upmix", "/speakers/crossover 0") * [1, 1, 1, 0, 1, 1]
    turned = "/listener/ypr 25 0 0"
    assert render(sound, layout, "/bed 1 upmix", turned)[:6000] == \
        pytest.approx(render(channels, layout, "/bed 1 5.1", turned)[:6000], abs=1e-5)


def test_a_new_bed_undoes_the_last(render):
    sound = noise(500, 2)
    for kind in ("upmix", "binaural"):
        assert render(sound, "5.1", f"/bed 1 {kind}", "/bed 1 stereo") == \
            pytest.approx(render(sound, "5.1", "/bed 1 stereo"), abs=1e-7)


CHANGES = {
    "headphones": [
        "/source/1/dist 0.2", "/source/1/azim -90", "/binaural/hrtf sphere", "/source/1/dist 0.7",
        "/binaural/head 0.1", "/binaural/hrtf {room}", "/source/1/azim 100", "/binaural/taps 64",
        "/binaural/hrtf structural", "/binaural/near 0", "/headphones/widen 100",
        "/headphones/eq {eq}", "/headphones/gain -12", "/bed 1 upmix", "/bed 1 binaural",
        "/headphones/widen 0", "/bed 1 stereo"],
    "quad": [
        "/headphones/mode speakers", "/source/1/method transaural", "/source/1/azim 180",
        "/source/1/azim 0 0.1", "/listener/ypr 120 0 0", "/binaural/hrtf {room}",
        "/headphones/mode sources", "/source/1/xyz 0 -1 0 0.1", "/speaker/1/enable 0",
        "/bed 1 binaural", "/bed 1 upmix", "/source/1/method vbap", "/headphones/mode off"]}


@pytest.mark.parametrize("layout, bus", [("headphones", "main"), ("quad", "main"),
                                         ("quad", "headphones")])
def test_no_change_for_the_ears_clicks(render, tmp_path, layout, bus):
    room = write_sofa(tmp_path / "room.sofa", *hrtf_sets.room_responses(range(0, 360, 90)))
    (tmp_path / "eq.txt").write_text(PARAMETRIC)
    score = [f"{0.7 + step / 4} {change.format(room=room, eq=tmp_path / 'eq.txt')}"
             for step, change in enumerate(CHANGES[layout])]
    heard = render(sine(1 + len(score) / 4, level=0.05), layout, NO_AIR, "/smoothing 0",
                   "/source/1/azim 60", score=score, options=("--tail", 0, "--bus", bus))
    clicks = click_level(heard)
    print(f"{clicks:.0f} dB")
    assert clicks < -60
