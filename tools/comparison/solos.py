"""The cases in which recintod is compared with itself."""
import statistics
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from comparison.contenders import Recinto, Work
from comparison.figures import percent, print_row, ratios, spread, verdict
from comparison.races import PERIOD, SECONDS
from comparison.stage import RATE, Stage
from comparison.trial import cost_of_nothing, run_trial

MOST_GROWTH = 12
MOST_MEBIBYTES = 300e6 / 2**20
LEAST_SPEED_UP = 1.6
MOST_UNEVENNESS = 2
MOST_SILENT_SHARE = 0.01
# So that a few callbacks lie beyond the 99.9th percentile.
STEADY_SECONDS = {32: 4, 64: 5, 128: 8, 256: 12}
THREADED_SCENES: dict[str, tuple[int, list[str]]] = {
    "640, dry": (640, []),
    "128, in a room": (128, ["/source/*/doppler 1", "/room/order 1", "/reverb/type fdn"]),
}
BY_PROCESSOR, BY_CLOCK = range(2)


@dataclass(frozen=True)
class Solo:
    title: str
    run: Callable[[Stage, int], None]

    def __call__(self, stage: Stage, rounds: int) -> None:
        self.run(stage, rounds)


def time_callbacks(stage: Stage, recinto: Recinto, work: Work, seconds: float,
                   column: int) -> NDArray[np.float32]:
    """Those of the measured stretch, but for its ends."""
    path = stage.folder / "laps"
    library = stage.clients.parents[1] / "libstopwatch.so"
    stopwatch = {"LD_PRELOAD": str(library), "STOPWATCH_FILE": str(path)}
    run_trial(stage, replace(recinto, environment=stopwatch), work, seconds)
    laps = np.fromfile(path, np.float32).reshape(-1, 4)[:, column]
    margin = round(0.3 * RATE / stage.period)
    return laps[-round(seconds * RATE / stage.period):-margin]


def grow(stage: Stage, rounds: int) -> None:
    counts = (64, 640, 1000)
    with stage.serving(PERIOD):
        costs = [[run_trial(stage, Recinto(), Work(count, moves=True, level=0.002), SECONDS)
                  for count in counts] for _ in range(rounds // 2 + 1)]
    shares = [[cost.process for cost in each] for each in zip(*costs)]
    sizes = [max(cost.mebibytes for cost in each) for each in zip(*costs)]
    for count, share, size in zip(counts, shares, sizes):
        print_row(f"{count} sources", percent(share), f"{size:.0f} MiB")
    growth = ratios(shares[1], shares[0])
    most = max(statistics.median(growth), sizes[1] / sizes[0])
    print_row("640 over 64", spread(growth), f"{sizes[1] / sizes[0]:.1f}",
              f"at most {MOST_GROWTH}: {verdict(most <= MOST_GROWTH)}")
    print_row("1000 on one core, in 300 MB",
              verdict(statistics.median(shares[2]) < 1 and sizes[2] < MOST_MEBIBYTES))


def share_out(stage: Stage, rounds: int) -> None:
    if len(stage.cores) < 2:
        print_row("two threads", "not measured, with one core")
        return
    print_row("a callback, by the clock", "one thread", "two", "ratio")
    for title, (count, settings) in THREADED_SCENES.items():
        work = Work(count, moves=True, level=0.002)
        with stage.serving(PERIOD):
            times = [[1e6 * float(np.median(time_callbacks(stage, Recinto(settings, threads), work,
                                                           SECONDS, BY_CLOCK)))
                      for threads in (1, 2)] for _ in range(rounds // 2 + 1)]
        one, two = zip(*times)
        speed_up = ratios(one, two)
        print_row(title, spread(one, " us", 0), spread(two, " us", 0),
                  f"{spread(speed_up, digits=2)}  at least {LEAST_SPEED_UP}: "
                  + verdict(statistics.median(speed_up) >= LEAST_SPEED_UP))


def print_unevenness(title: str, laps: NDArray[np.float32], is_judged: bool = True) -> None:
    median, high, highest = (1e6 * np.percentile(laps, rank) for rank in (50, 99, 99.9))
    judged = f"at most {MOST_UNEVENNESS}: {verdict(highest <= MOST_UNEVENNESS * median)}"
    print_row(title, f"{median:.0f} us", f"{high / median:.2f}",
              f"{highest / median:.2f}  {judged if is_judged else ''}")


def keep_steady(stage: Stage, rounds: int) -> None:
    reverberant = Recinto(["/reverb/type convolution"])
    print_row("", "median", "99th percentile over it", "99.9th")
    for period, seconds in STEADY_SECONDS.items():
        with stage.serving(period):
            print_unevenness(f"period {period}", time_callbacks(
                stage, reverberant, Work(64, moves=True, response_seconds=3), seconds,
                BY_PROCESSOR))
    with stage.serving(PERIOD):
        laps = time_callbacks(stage, Recinto(), Work(64), STEADY_SECONDS[PERIOD], BY_PROCESSOR)
    print_unevenness("the same work in every call", laps, is_judged=False)


def rest(stage: Stage, rounds: int) -> None:
    layouts = {"on headphones": Work(64, level=0), "on 8 loudspeakers": Work(64, 8, level=0)}
    with stage.serving(PERIOD):
        runs = [[*(run_trial(stage, Recinto(), work, 1).process for work in layouts.values()),
                 cost_of_nothing(stage, Work(64, 8))] for _ in range(rounds // 2 + 1)]
    *layout_shares, floors = zip(*runs)
    for title, shares in zip(layouts, layout_shares):
        print_row(title, percent(shares), f"under {100 * MOST_SILENT_SHARE:g} %: "
                  + verdict(statistics.median(shares) < MOST_SILENT_SHARE))
    print_row("an empty client in our place", percent(floors))


SOLOS = {
    "growth": Solo("Moving binaural sources, through air, with the whole default head", grow),
    "threads": Solo("Such sources on two threads", share_out),
    "steadiness": Solo("A callback's processor time, in one run with a reverb", keep_steady),
    "silence": Solo("64 silent sources", rest),
}
