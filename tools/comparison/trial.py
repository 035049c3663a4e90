"""One run of one contender: what it costs, and whether it did the work."""
import time
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from comparison.contenders import Contender, Empty, Position, Running, Work
from comparison.stage import RATE, Failure, Process, Stage

MOVES_PER_SECOND = 100
MOVES_PER_READING = 10
SETTLING_SECONDS = 0.25
# Of the outputs' balance against the place of the loudest source.
LEAST_CORRELATION = 0.8
# With every source on one side. Sources that stayed behind would bring it nearer to 0.
LEAST_BALANCE = 0.5
# The columns of a thread's schedstat file.
NANOSECONDS, WAKINGS = 0, 2

Energies = NDArray[np.float64]


@dataclass(frozen=True)
class Cost:
    """In shares of one core."""
    process: float
    audio_thread: float
    mebibytes: float


@dataclass(frozen=True)
class Reading:
    seconds: float  # of sound
    energies: Energies


def thread_statistics(process: Process, column: int) -> Counter[str]:
    return Counter({task.name: int((task / "schedstat").read_text().split()[column])
                    for task in Path(f"/proc/{process.pid}/task").iterdir()})


def peak_mebibytes(process: Process) -> float:
    """Without JACK's shared memory, which every client has mapped."""
    lines = Path(f"/proc/{process.pid}/status").read_text().splitlines()
    kibibytes = {line.split(":")[0]: int(line.split()[1]) for line in lines if line.endswith("kB")}
    return (kibibytes["VmHWM"] - kibibytes["RssShmem"]) / 1024


@dataclass
class Trial:
    name: str
    work: Work
    period: int
    running: Running
    read: Callable[[], Reading]
    seconds: float = 0  # for which the sources have circled

    def balance(self, energies: Energies) -> float:
        return float(np.dot(self.running.sides, energies) / energies.sum())

    def play(self, seconds: float) -> list[tuple[float, Energies]]:
        """Returns, for each stretch, the first source's place to the right and what was heard."""
        stretches = []
        start, before = time.monotonic(), self.read()
        for step in range(1, round(seconds * MOVES_PER_SECOND) + 1):
            if self.work.moves:
                self.seconds += 1 / MOVES_PER_SECOND
                self.running.place(self.work.places(self.seconds))
            time.sleep(max(0, start + step / MOVES_PER_SECOND - time.monotonic()))
            if step % MOVES_PER_READING == 0:
                after = self.read()
                middle = self.seconds - MOVES_PER_READING / MOVES_PER_SECOND / 2
                stretches.append((self.work.places(middle)[0][0],
                                  after.energies - before.energies))
                before = after
        return stretches

    def find_audio_thread(self) -> str:
        """While nothing moves, it is the busiest of those that wake about once a cycle or more."""
        process = self.running.process
        times, wakings = (thread_statistics(process, each) for each in (NANOSECONDS, WAKINGS))
        time.sleep(SETTLING_SECONDS / 2)
        times = thread_statistics(process, NANOSECONDS) - times
        wakings = thread_statistics(process, WAKINGS) - wakings
        least = SETTLING_SECONDS / 2 * RATE / self.period / 2
        return max(times, key=lambda thread: (wakings[thread] > least, times[thread]))

    def hold(self, places: Sequence[Position]) -> Energies:
        self.running.place(places)
        time.sleep(SETTLING_SECONDS / 2)
        before = self.read()
        time.sleep(SETTLING_SECONDS / 2)
        return self.read().energies - before.energies

    def check_sound(self, stretches: Sequence[tuple[float, Energies]]) -> None:
        heard = np.array([energies for _, energies in stretches])
        if not self.work.level:
            if heard.any():
                raise Failure(f"{self.name} made sound out of silence")
            return
        if not (np.isfinite(heard).all() and (heard.sum(axis=0) > 0).all()):
            raise Failure(f"an output of {self.name} was silent")
        if self.work.moves:
            played = [(right, self.balance(energies)) for right, energies in stretches
                      if energies.any()]
            correlation = np.corrcoef(np.transpose(played))[0, 1]
            if not correlation > LEAST_CORRELATION:
                raise Failure(f"the sound of {self.name} did not follow the moves: its "
                              f"correlation with them is {correlation:.2f}")

    def check_obedience(self) -> None:
        """The loud first source goes straight ahead and far away, so that the others decide."""
        for side in (-1, 1):
            others = [(side * self.work.metres, 0.1)] * (self.work.sources - 1)
            balance = self.balance(self.hold([(0, 1000), *others]))
            if not side * balance > LEAST_BALANCE:
                raise Failure(f"the sources of {self.name} did not go to one side: its balance "
                              f"is {balance:.2f}, where {side} was asked for")

    def measure(self, seconds: float) -> Cost:
        process = self.running.process
        audio_thread = self.find_audio_thread()
        self.play(SETTLING_SECONDS)
        before, start = thread_statistics(process, NANOSECONDS), self.read().seconds
        stretches = self.play(seconds)
        spent = thread_statistics(process, NANOSECONDS) - before
        played = 1e9 * (self.read().seconds - start)
        self.check_sound(stretches)
        return Cost(spent.total() / played, spent[audio_thread] / played, peak_mebibytes(process))


def run_trial(stage: Stage, contender: Contender, work: Work, seconds: float,
              checks_obedience: bool = False) -> Cost:
    def read() -> Reading:
        assert feeder.stdin is not None and feeder.stdout is not None
        feeder.stdin.write(b"\n")
        numbers = np.array(feeder.stdout.readline().split(), dtype=float)
        if not numbers.size:
            raise stage.failure_of("feeder", "has stopped")
        return Reading(numbers[0] / RATE, numbers[1:])

    with contender.running(stage, work) as running:
        command = [stage.clients / "feeder", work.level,
                   *(f"{running.client}:in_{number + 1}" for number in range(work.sources)), "--",
                   *(f"{running.client}:out_{number + 1}" for number in range(work.outputs))]
        with stage.running("feeder", command, answers=True) as feeder:
            read()
            trial = Trial(contender.name, work, stage.period, running, read)
            cost = trial.measure(seconds)
            if checks_obedience and not work.response_seconds:
                trial.check_obedience()
            return cost


def cost_of_nothing(stage: Stage, work: Work) -> float:
    """That of a client with the same ports."""
    return run_trial(stage, Empty(), replace(work, moves=False, level=0), 0.3).process
