"""Each allocation of a rebuild fails in turn, and the old sound plays on. See out_of_memory.c."""
import numpy as np
import pytest

from support.hrtf_sets import room_responses
from support.product import recinto, write_sound
from support.sofa import write_sofa
from support.sound import noise

EARS = ["/layout headphones", "/binaural/hrtf ring.wav"]
QUAD = ["/layout quad", "/source/1/aed 70 0 5"]
CHANGES = [
    ("/layout 5.1", QUAD),
    ("/layout cube", [*QUAD, "/source/2/method ambisonic", "/ambisonic/order 1",
                      "/ambisonic/decoder sampling"]),
    ("/layout venue.csv", QUAD),
    ("/speaker/2/fir filter.wav", QUAD),
    ("/source/1/method wfs", QUAD),
    ("/source/1/method itd", QUAD),
    ("/source/1/method moore", QUAD),
    ("/source/1/method transaural", ["/binaural/hrtf ring.wav"]),
    ("/source/1/doppler 1", QUAD),
    ("/room/order 1", [*QUAD, "/room/size 9 12 4"]),
    ("/source/1/fx/chain ring", QUAD),
    ("/source/1/follow/1/from level",
     ["/source/1/follow/1/to azim", "/source/1/follow/1/range -60 -30 0 30"]),
    ("/source/1/path/file path.csv", [*QUAD, "/source/1/path/play 1"]),
    ("/source/1/file filter.wav", [*QUAD, "/source/1/play 1"]),
    ("/reverb/type fdn", QUAD),
    ("/reverb/type convolution", ["/reverb/file hall.wav"]),
    ("/headphones/mode speakers", [*QUAD, "/binaural/hrtf ring.wav"]),
    ("/headphones/eq eq.txt", EARS),
    ("/binaural/hrtf room.sofa", EARS),
    ("/source/1/method ambisonic", [*EARS, "/ambisonic/order 1"]),
]


def write_files(folder):
    write_sound(folder / "filter.wav", noise(200), 16000)
    write_sound(folder / "hall.wav", noise(12000), 8000)
    write_sound(folder / "ring.wav", noise(16, 8) + np.eye(16, 1), 8000)
    write_sofa(folder / "room.sofa", *room_responses([0, 180], seconds=0.1))
    (folder / "venue.csv").write_text("azimuth,elevation\n-60,0\n60,0\n180,0\n")
    (folder / "path.csv").write_text("time,x,y,z\n0,-1,0,0\n1,0,1,0\n")
    (folder / "eq.txt").write_text("Preamp: -6 dB\nFilter 1: ON PK Fc 900 Hz Gain 5 dB Q 1\n")


@pytest.mark.parametrize("change, opening", CHANGES, ids=[change for change, _ in CHANGES])
def test_the_old_sound_plays_on(tmp_path, change, opening):
    write_files(tmp_path)
    counts = recinto(change, *opening, program="tests/out_of_memory", cwd=tmp_path).stdout
    refusals, allocations = map(int, counts.split())
    print(f"{allocations} allocations")
    assert refusals > allocations / 2
