"""The cases in which recintod runs against a peer."""
import statistics
from collections.abc import Sequence
from dataclasses import dataclass

from comparison.contenders import Contender, OpenAl, Recinto, SoundScapeRenderer, Work, Zita
from comparison.figures import percent, print_row, ratios, spread
from comparison.stage import Stage
from comparison.trial import cost_of_nothing, run_trial

PERIOD = 128
SECONDS = 1
# No peer has a filter for the air.
NO_AIR = "/source/*/air 0"


@dataclass(frozen=True)
class Target:
    """For the peer's processor time over ours."""
    least: float
    aim: float
    part: str = "process"  # a field of Cost

    def judge(self, ratio: float) -> str:
        if ratio < self.least:
            return f"MISSES {self.least:g}"
        return f"meets the aim of {self.aim:g}" if ratio >= self.aim else f"meets {self.least:g}"


def print_floor(peers: Sequence[float], ours: Sequence[float], floors: Sequence[float]) -> None:
    """No renderer can do better than the first. The second is for information, and not judged."""
    print_row("an empty client in our place", "", percent(floors), spread(ratios(peers, floors)))
    peer, own = (statistics.median(each) - statistics.median(floors) for each in (peers, ours))
    print_row("the process, less that", f"{100 * peer:.2f} %", f"{100 * own:.2f} %",
              f"{peer / own:.1f}" if own > 0 else "")


@dataclass(frozen=True)
class Race:
    title: str
    work: Work
    peer: Contender
    settings: Sequence[str]
    targets: Sequence[Target]
    caveat: str = ""

    def __call__(self, stage: Stage, rounds: int) -> None:
        sides = (self.peer, Recinto([NO_AIR, *self.settings]))
        costs, floors = [], []
        with stage.serving(PERIOD):
            for number in range(rounds):
                order = -1 if number % 2 else 1
                costs.append([run_trial(stage, side, self.work, SECONDS, number == 0)
                              for side in sides[::order]][::order])
                floors.append(cost_of_nothing(stage, self.work))
        print_row("", self.peer.name, "recintod", "ratio")
        for target in self.targets:
            peers, ours = ([getattr(cost, target.part) for cost in side] for side in zip(*costs))
            each = ratios(peers, ours)
            print_row(target.part.replace("_", " "), percent(peers), percent(ours),
                      f"{spread(each)}  {target.judge(statistics.median(each))}")
        peers, ours = ([cost.process for cost in side] for side in zip(*costs))
        print_floor(peers, ours, floors)
        if self.caveat:
            print(f"  {self.caveat}")


RACES = {
    "still": Race("Binaural, 64 still, 512 taps", Work(64), SoundScapeRenderer("binaural"),
                  ["/binaural/taps 512"], [Target(6, 10)]),
    "moving": Race("Binaural, 64 moving at 100 Hz, 512 taps", Work(64, moves=True),
                   SoundScapeRenderer("binaural"), ["/binaural/taps 512"],
                   [Target(6, 10, "audio_thread"), Target(8, 15)],
                   "SSR's process also sends meters to whoever steers it; ours does not."),
    "short": Race("Binaural, 64 moving at 100 Hz, 32 taps", Work(64, moves=True), OpenAl(),
                  ["/binaural/taps 32"], [Target(2, 4)],
                  "OpenAL loops its input and is handed plain numbers; ours takes live OSC."),
    "vbap": Race("VBAP, 64 on 8", Work(64, 8), SoundScapeRenderer("vbap"), [], [Target(2, 4)]),
    "ambisonics": Race("Ambisonics, 64 on 8, order 3", Work(64, 8),
                       SoundScapeRenderer("aap", ["--ambisonics-order=3"]),
                       ["/source/*/method ambisonic", "/ambisonic/order 3"], [Target(4, 8)]),
    "wfs": Race("WFS, 16 on 64", Work(16, 64, metres=3), SoundScapeRenderer("wfs"),
                ["/source/*/method wfs"], [Target(4, 8)]),
    "convolution": Race("Convolution reverb, 1 x 8, 3 s", Work(1, 8, response_seconds=3), Zita(),
                        [], [Target(1, 1.5)]),
}
