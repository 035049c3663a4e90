"""Everything at once, in the real daemon: this is what the sanitisers are there to watch."""
import time

import pytest

from support.hrtf_sets import room_responses
from support.live import outputs
from support.motion import tone
from support.osc import Client, bundle, message
from support.product import write_sound
from support.sofa import write_sofa
from support.sound import noise

EXERCISE = [
    "/source/*/aed 120 40 3", "/source/1/xyz 1 -2 0 0.05", "/source/*/spread 50",
    "/source/2/solo 1", "/source/2/solo 0", "/source/1/rolloff 1.5", "/listener/ypr 30 20 10",
    "/source/1/method direct", "/source/1/speaker 2", "/source/1/gain 24", "/master/ceiling -30",
    "/master/dim 1", "/source/*/doppler 1", "/room/order 2", "/source/1/dist 80",
    "/room/size 90 70 9 0.3", "/room/absorption 0.1 0.3 0.6", "/room/temperature 5",
    "/source/1/method moore", "/reverb/type fdn", "/reverb/follow 1", "/reverb/predelay 0.02",
    "/source/1/method chowning", "/source/2/method wfs", "/source/3/method itd",
    "/source/4/method ambisonic", "/ambisonic/ports 1", "/ambisonic/weights dual",
    "/ambisonic/ypr 40 0 0 0.2", "/speaker/1/test 1", "/speaker/2/delay 0.01", "/speaker/9/sub 1",
    "/speaker/1/fir hall.wav", "/speaker/2/enable 0", "/source/1/method dbap",
    "/headphones/mode speakers", "/headphones/widen 50", "/headphones/eq hall.wav",
    "/bed 3 upmix", "/source/2/method transaural", "/source/2/dist 0.2", "/source/3/ear left",
    "/source/2/file hall.wav", "/source/2/play 1", "/source/2/seek 0.45", "/source/2/loop 1",
    "/source/1/path/points 0 0 1 0 1 2 2 0", "/source/1/path/play 1", "/source/1/arm/xyz 1 0 0",
    "/source/1/path/points 0 1 1 0", "/source/2/path/shape random", "/source/2/path/play 1",
    "/group/1/sources 2 3", "/group/1/spin 90 0 0", "/source/4/input 1", "/source/1/azim 10",
    "/source/4/follow/register/active 1", "/source/1/follow/1/from level",
    "/source/1/follow/1/to room/width", "/source/1/fx/harmony/wait 0",
    "/source/1/fx/harmony/voices 2 3", "/source/1/fx/grains/voices 3 4",
    "/source/1/fx/chain harmony transpose ring comb grains",
    "/subscribe", "/panic", "/master/mute 0",
]


@pytest.mark.parametrize("kernels, threads", [("", 2), ("scalar", 1)])
def test_it_plays_through_everything(stage, kernels, threads):
    write_sound(stage.folder / "hall.wav", noise(24000))
    daemon = stage.daemon("--layout", "headphones", "--sources", 4, "--threads", threads, "--set",
                          "/reverb/file hall.wav",
                          env={"RECINTO_SIMD": kernels})
    recording = stage.record(noise(4800, level=0.2)[:, 0] + tone(200, 0.1, level=1), *outputs(2))
    sender = Client(daemon.ports[0])
    write_sofa(stage.folder / "room.sofa", *room_responses([0, 180]))
    for period, layout, head, mode in [(100, "cube", "sphere", "sources"),
                                       (32, "headphones", "room.sofa", "off"),
                                       (2048, "octagon", "room.sofa", "speakers")]:
        stage.tool("jack_bufsize", period)
        starts = [f"/record/start {layout}.wav", f"/score/record {layout}"]
        for line in [*starts, *EXERCISE, "/score/stop"]:
            sender.send_packet(bundle(message(*line.split()), at=time.time() + 0.004))
            recording.run_for(256)
        daemon.osc.send("/layout", layout)
        daemon.osc.send("/binaural/hrtf", head)
        daemon.osc.send("/headphones/mode", mode)
        daemon.osc.send("/reverb/type", "convolution")
        daemon.finish_loading()
        recording.run_for(48000)
    assert recording.finish()[1].any()
    daemon.stop()
    assert "expected" not in daemon.log()
