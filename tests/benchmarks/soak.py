"""For tools/soak. It is here for the tests' private JACK server.

Every source plays a low tone, so whatever the recordings hold above 4 kHz is a discontinuity. The
server waits for a late cycle, so each of those is the daemon's own doing; whether a sound card
would have had its sound in time is told by the times of the callbacks."""
import math
import re
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import soundfile

from support.live import Stage
from support.osc import Client, TcpClient, bundle, message
from support.product import BUILD, write_sound
from support.sound import click_level, noise, sine

RATE, PERIOD = 48000, 256
TAKE_SECONDS = 20
MOVES_PER_SECOND = 50
FLOOD_BUNDLES, MESSAGES_PER_BUNDLE = 2000, 50
CLICK_DB = -60
# Until then the daemon is still meeting the parts of the show for the first time.
WARM_UP_TAKES = 6
MOST_GROWTH_MEBIBYTES = 16
SLOWEST_SHOWN = 5
FAULTS = ("rejected", "dropouts", "underruns", "gaps", "lost", "late", "xruns")
SHOW = """
sources: 16
layout: octagon
room: {order: 1}
reverb: {type: fdn, file: hall.wav}
headphones: {mode: speakers}
source:
  "*": {input: 1, gain: -18, reflections: 0, dist: 3}
  1: {reflections: 1, doppler: 1}
  2: {method: ambisonic}
  3: {method: dbap}
  4: {method: wfs}
  5: {method: moore}
  6: {input: 0, file: tape.wav, loop: 1, play: 1}
  7: {path: {shape: circle, scale: 3, play: 1}}
  8: {path: {shape: random, zone: [-4, 4, 2, 4, 0, 0], play: 1}}
"""
STEERED = [1, 2, 3, 4, 5, 6, *range(9, 17)]
# One in each take, some seconds before the reload undoes it.
UPHEAVALS = [("/layout", "cube"), ("/reverb/type", "convolution"), ("/layout", "7.1"),
             ("/headphones/mode", "sources"), ("/speaker/3/enable", 0), ("/scene/recall", "kept")]


class Concert:
    def __init__(self, stage, takes):
        self.folder = stage.folder
        (self.folder / "show.yaml").write_text(SHOW)
        write_sound(self.folder / "tape.wav", sine(3, 300))
        write_sound(self.folder / "hall.wav", noise(RATE) * np.logspace(0, -3, RATE)[:, None])
        stage.start_server(RATE, PERIOD, channels=8)
        self.daemon = stage.daemon("show.yaml", "--state", "state.yaml", env={
            "LD_PRELOAD": str(BUILD / "tools" / "libstopwatch.so"),
            "STOPWATCH_FILE": str(self.folder / "laps"),
            "STOPWATCH_LAPS": str(4 * takes * TAKE_SECONDS * RATE // PERIOD)})
        self.player = stage.record(sine(1, 500), "-")
        self.console = Client(self.daemon.ports[0])
        self.sent = 0
        self.daemon.run_for(3)

    def moves(self):
        now = time.monotonic()
        return [message(f"/source/{number}/azim", math.fmod(now * (10 + 3 * number), 360))
                for number in STEERED]

    def send(self, messages):
        self.console.send_packet(bundle(*messages))
        self.sent += len(messages)

    def move_for(self, seconds):
        for _ in range(seconds * MOVES_PER_SECOND):
            self.send(self.moves())
            time.sleep(1 / MOVES_PER_SECOND)

    def flood(self):
        for _ in range(FLOOD_BUNDLES):
            self.send((self.moves() * MESSAGES_PER_BUNDLE)[:MESSAGES_PER_BUNDLE])
            time.sleep(0.0003)

    def play_take(self, number):
        """A new recording takes over from the last with no gap."""
        self.daemon.do("/record/start", f"take-{number}")
        self.daemon.do("/score/record", f"take-{number}")
        self.daemon.do("/scene/save", "kept")
        visitor = TcpClient(self.daemon.ports[0])
        visitor.dump()
        visitor.send("/subscribe")
        self.move_for(4)
        self.flood()
        visitor.stream.close()
        visitor.socket.close()
        self.daemon.do(*UPHEAVALS[number % len(UPHEAVALS)])
        self.move_for(6)
        self.daemon.do("/reload")
        self.move_for(7)

    def usage(self):
        """Resident mebibytes, open files and threads."""
        process = Path(f"/proc/{self.daemon.process.pid}")
        kibibytes = int(re.search(r"VmRSS:\s*(\d+)", (process / "status").read_text())[1])
        return (kibibytes / 1024, len(list((process / "fd").iterdir())),
                len(list((process / "task").iterdir())))


class Listener:
    """Goes through the takes second by second, across their joins."""

    def __init__(self, folder):
        self.folder = folder
        self.rest = np.zeros((0, 8))
        self.levels = []
        self.peak = 0

    def hear(self, number):
        path = self.folder / f"take-{number}.wav"
        sound = np.r_[self.rest, soundfile.read(path)[0]]
        path.unlink()
        path.with_suffix(".score").unlink()
        self.peak = max(self.peak, np.abs(sound).max())
        overlap = RATE // 10
        while len(sound) >= RATE + overlap:
            self.levels.append(click_level(sound[:RATE + overlap]))
            sound = sound[RATE:]
        self.rest = sound

    def discontinuities(self):
        """Silence has no level, and counts too."""
        return sum(not level < CLICK_DB for level in self.levels)


def report_callbacks(path):
    laps = np.fromfile(path, np.float32).reshape(-1, 4)
    (by_processor, by_clock), (faults, switches) = laps.T[:2] * 1000, laps.T[2:]
    period = 1000 * PERIOD / RATE
    print(f"callbacks: {len(laps)} of {period:.2f} ms")
    for name, times in [("processor", by_processor), ("clock", by_clock)]:
        print(f"  by the {name}: median {np.median(times):.2f} ms, 99.9 % "
              f"{np.percentile(times, 99.9):.2f}, worst {times.max():.2f}; "
              f"{(times > period).sum()} over the period")
    print(f"  {faults.sum():.0f} page faults in {np.count_nonzero(faults)} of them; "
          f"{np.count_nonzero(switches)} lost the core")
    for lap in np.argsort(-by_clock)[:SLOWEST_SHOWN]:
        print(f"  at {lap * period / 1000:.2f} s: {by_clock[lap]:.2f} ms, {faults[lap]:.0f} page "
              f"faults, {switches[lap]:.0f} switches")


def report_usage(usages):
    """True if nothing leaked. The same upheavals are compared, early and late."""
    early = np.max(usages[:len(UPHEAVALS)], axis=0)
    late = np.max(usages[-len(UPHEAVALS):], axis=0)
    print(f"memory: {early[0]:.1f} MiB, then {late[0]:.1f}; at most {np.max(usages, 0)[0]:.1f}")
    print(f"open files: {early[1]:.0f}, then {late[1]:.0f}")
    print(f"threads: {early[2]:.0f}, then {late[2]:.0f}")
    return bool(np.all(late - early <= [MOST_GROWTH_MEBIBYTES, 1, 0]))


def soak(stage, minutes):
    takes = 60 * minutes // TAKE_SECONDS
    concert, listener, usages = Concert(stage, takes), Listener(stage.folder), []
    number = 0
    while number == 0 or concert.daemon.osc.status()["seconds"] < 60 * minutes + 3:
        concert.play_take(number)
        usages.append(concert.usage())
        if number > 0:
            listener.hear(number - 1)
        number += 1
        print(f"take {number}: {usages[-1][0]:.1f} MiB, "
              f"{listener.discontinuities()} discontinuities", file=sys.stderr)
    status = concert.daemon.osc.status()
    concert.daemon.do("/record/stop")
    concert.daemon.stop()
    listener.hear(number - 1)

    print(f"{len(listener.levels)} s recorded, {concert.sent} messages, {number} reloads")
    is_tight = report_usage(usages[min(WARM_UP_TAKES, number // 2):])
    print(f"discontinuities: {listener.discontinuities()} seconds with anything over {CLICK_DB} dB;"
          f" the worst {max(listener.levels):.1f} dB; peak {listener.peak:.2f}")
    report_callbacks(stage.folder / "laps")
    print(", ".join(f"{name} {status[name]}" for name in FAULTS))
    return is_tight and listener.discontinuities() == 0 and status["rejected"] == 0


def main():
    with tempfile.TemporaryDirectory() as folder:
        stage = Stage(Path(folder))
        try:
            return 0 if soak(stage, int(sys.argv[1])) else 1
        finally:
            stage.close()


if __name__ == "__main__":
    sys.exit(main())
