"""--threads and --outputs share out the work, and leave the sound as it is."""
import numpy as np
import pytest

from support.hrtf_sets import room_responses
from support.product import ROOT, recinto, write_sound
from support.sofa import write_sofa
from support.sound import noise

METHODS = "vbap dbap chowning moore ambisonic wfs itd transaural direct".split()
ROOM = ["/room/order 1", "/source/*/doppler 1", "/room/size 9 8 5"]
NO_TAIL = ("--tail", 0)


def scattered(count, methods=METHODS):
    """Settings, and a score in which each source then moves."""
    settings = [setting for n in range(1, count + 1) for setting in (
        f"/source/{n}/method {methods[n % len(methods)]}", f"/source/{n}/aed {47 * n % 360} 0 2.5",
        f"/source/{n}/speaker {n % 8 + 1}")]
    return settings, [f"0.05 /source/{n}/aed {-31 * n % 360} 10 3 0.3" for n in range(1, count + 1)]


@pytest.mark.parametrize("layout, count, threads, more", [
    ("octagon", 9, 2, [*ROOM, "/reverb/type fdn"]),
    ("7.1", 4, 7, ["/bed 1 upmix", "/source/3/fx/chain ring", "/source/4/input 3"]),
    ("headphones", 5, 3, [*ROOM, "/binaural/hrtf {room}", "/source/2/ear left"]),
    # So many that they are dealt out in runs, the last of which is short.
    ("octagon", 101, 3, []),
])
def test_threads_give_the_sound_of_one(render, layout, count, threads, more):
    room = render.folder / "room.sofa"
    write_sofa(room, *room_responses([0, 120, -120]))
    settings, score = scattered(count)
    settings += [setting.format(room=room) for setting in more]
    one, several, again = [
        render(noise(9600, count, 0.02), layout, *settings, score=score,
               options=("--threads", each, *NO_TAIL)) for each in (1, threads, threads)]
    assert one.std() > 0.001 and np.abs(several - one).max() < 1e-6
    assert np.array_equal(several, again)


def test_threads_give_the_ambisonic_bus_and_a_composed_show(render, tmp_path):
    score = [f"0 /cue/go {cue}" for cue in range(1, 11)]
    one, two = [render(noise(48000), None, "/source/[12]/method ambisonic", score=score, options=(
        ROOT / "examples" / "quintet.yaml", "--bus", "ambisonic", "--threads", each, *NO_TAIL))
        for each in (1, 2)]
    assert one.std() > 0.001 and np.abs(two - one).max() < 1e-5


@pytest.mark.parametrize("layout, parts, more", [
    ("ring:24:1.5", ["1-8", "9", "10-24"], [*ROOM, "/reverb/type fdn", "/speaker/9/test 1"]),
    ("ring:12", ["1-5", "6-40"], ["/reverb/file {hall}", "/reverb/type convolution",
                                  "/speaker/7/fir {hall}", "/speaker/2/delay 0.01"]),
    # The subwoofer plays the bass of all, and a dead loudspeaker's neighbours play for it.
    ("7.1", ["1-3", "4-5", "6-8"], ["/reverb/type fdn"]),
    ("ring:12", ["1-3", "4-12"], ["/speaker/4/enable 0", "/reverb/type fdn"]),
    ("ring:8", ["1-4", "5-8"], ["/speaker/1/out 8", "/speaker/8/out 1", "/reverb/type moorer"]),
])
def test_the_slices_equal_the_whole(render, layout, parts, more):
    hall = write_sound(render.folder / "hall.wav", noise(4000, level=0.01))
    settings, score = scattered(12)
    settings += [setting.format(hall=hall) for setting in more]

    def play(*options):
        return render(noise(14400, 12, 0.02), layout, *settings, score=score,
                      options=(*options, *NO_TAIL))

    whole = play()
    assert whole.std() > 0.001
    assert np.abs(np.hstack([play("--outputs", part) for part in parts]) - whole).max() < 1e-7


@pytest.mark.parametrize("option, value, status, words", [
    *(("--outputs", value, 2, "expected FIRST-LAST within 1 to 512")
      for value in ("0-4", "5-4", "1-513", "1-", "-4", "1-4,6", "one", "", "1-" + "9" * 30)),
    ("--outputs", "9-16", 1, "begins at 9, but the layout (octagon) ends at 8"),
    ("--threads", 0, 2, "1 to 32"), ("--threads", 33, 2, "1 to 32"),
])
def test_a_wrong_share_is_refused(tmp_path, option, value, status, words):
    source = write_sound(tmp_path / "in.wav", noise(100))
    result = recinto("render", "--layout", "octagon", option, value, "-i", source, "-o", "out.wav",
                     status=status, cwd=tmp_path)
    assert option in result.stderr and words in result.stderr
    assert not (tmp_path / "out.wav").exists()
