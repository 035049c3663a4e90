"""Random values on every address while the sound plays. RECINTO_STORMS=N runs so many storms."""
import os

import numpy as np
import pytest

from support import storm
from support.live import outputs, wait_until
from support.osc import Client, TcpClient
from support.sound import noise

SHOW = """
sources: 4
layout: octagon
master: {ceiling: -6}
room: {order: 1, size: [7, 9, 4]}
reverb: {type: schroeder, t60: 0.1}
binaural: {hrtf: ring.wav}
headphones: {mode: sources}
source:
  "*": {input: 1, gain: -12}
  1: {aed: [40, 10, 3], doppler: 1}
  2: {aed: [-100, 0, 3], method: ambisonic}
  3: {aed: [170, 0, 3], method: wfs, reflections: 0}
  4: {aed: [10, 0, 1], spread: 30}
cues:
  - {name: dark, time: 0.1, reverb: {t60: 60}}
"""
CEILING = 10 ** (-6 / 20)
LOOP_FRAMES = 1000
FORMATS = [(48000, 128), (8000, 17), (96000, 2048), (44100, 1000), (192000, 8192), (22050, 64)]
# Since they would undo the storm, or hide it, they come only at its end.
CALMING = ["/reload", "/panic", "/master/mute", "/master/limiter", "/master/ceiling"]
# These leave most of the room for what else is set, and come after each round.
REVIVING = ["/smoothing 0.02", "/master/gain 24", "/source/*/mute 0", "/source/*/parked 0",
            "/source/*/solo 0", "/speaker/*/mute 0", "/speaker/*/solo 0", "/source/*/rolloff 0"]
# What a reload keeps: the last of some messages, and the ports of the microphones.
MEMORIES = {"/cue/current", "/bed", "/tracker/ypr", "/tracker/quat",
            *(f"/source/{number}/port" for number in range(1, 5))}


class Weather:
    def __init__(self, stage, seed, rate):
        storm.write_files(stage.folder)
        (stage.folder / "show.yaml").write_text(SHOW)
        self.rate = rate
        self.random = np.random.default_rng(seed)
        self.daemon = stage.daemon("show.yaml", "--threads", 1 + seed % 2)
        self.sender = Client(self.daemon.ports[0])

    def dump(self):
        return TcpClient(self.daemon.ports[0]).dump()

    def record(self):
        return self.daemon.stage.record(noise(LOOP_FRAMES), *outputs(8), "recinto:phones_1",
                                        "recinto:phones_2")

    def wait(self, seconds):
        self.daemon.finish_loading()
        self.daemon.run_for(seconds)

    def blow(self, table, rounds):
        recording = self.record()
        for _ in range(rounds):
            for count, message in enumerate(storm.messages(table, self.random)):
                self.sender.send(*message)
                if count % 20 == 0:
                    recording.run_for(self.rate // 100)
                    self.daemon.osc.status()
            for line in REVIVING:
                self.sender.send(*line.split())
            self.wait(0.1)
        return recording.finish()[1]

    def steady_sound(self):
        """For one pass of the input's loop, from its top."""
        recording = self.record()
        recording.run_for(round(0.6 * self.rate) + 2 * LOOP_FRAMES)
        played, heard = recording.finish()
        top = np.flatnonzero(played[:-LOOP_FRAMES] == played.max())[-1]
        return heard[top:top + LOOP_FRAMES]

    def reset(self):
        for address in ("/score/stop", "/record/stop", "/reload", "/panic"):
            self.daemon.do(address)
        self.wait(0.3)
        self.daemon.do("/master/mute", 0)


@pytest.mark.parametrize("seed", range(int(os.environ.get("RECINTO_STORMS", 3))))
def test_it_stays_under_the_ceiling_and_a_reset_is_a_fresh_start(empty_stage, seed):
    rate, period = FORMATS[seed % len(FORMATS)]
    empty_stage.start_server(rate, period)
    weather = Weather(empty_stage, seed, rate)
    scene, fresh = weather.dump(), weather.steady_sound()
    table = storm.rows()

    heard = weather.blow([row for row in table if row[0] not in CALMING], rounds=3)
    assert weather.daemon.osc.status()["rejected"] < 3 * len(table) / 4
    assert CEILING / 100 < np.abs(heard).max() <= CEILING
    assert np.isfinite(weather.blow([row for row in table if row[0] != "/reload"], rounds=1)).all()

    weather.reset()
    after = weather.dump()
    assert {address for address in scene if after[address] != scene[address]} <= MEMORIES
    assert fresh.std() > 0.001
    # Each rig that is still on its way may first have to fill delays of some seconds.
    wait_until(lambda: np.abs(weather.steady_sound() - fresh).max() < 1e-5, seconds=25)
    assert all(weather.daemon.osc.get(f"/speaker/{number}/now/gain") == [0] for number in (1, 2, 3))
    weather.daemon.stop()
