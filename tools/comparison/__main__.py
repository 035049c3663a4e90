"""Reads the command line of tools/compare, and runs its cases."""
import argparse
import os
import signal
import sys
import tempfile
from pathlib import Path

from comparison.races import PERIOD, RACES, Race
from comparison.solos import SOLOS, Solo
from comparison.stage import RATE, Failure, Stage

CASES: dict[str, Race | Solo] = {**RACES, **SOLOS}


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="tools/compare", formatter_class=argparse.RawDescriptionHelpFormatter,
        description="Measures recintod beside other renderers, on a private JACK server.",
        epilog="cases:\n" + "\n".join(f"  {name:13}{case.title}" for name, case in CASES.items()))
    parser.add_argument("cases", nargs="*", metavar="CASE", help="all, unless some are named")
    parser.add_argument("--rounds", type=int, default=5, metavar="N",
                        help="how often each contender is started afresh (5)")
    options = parser.parse_args()
    for name in options.cases:
        if name not in CASES:
            parser.error(f"there is no case '{name}'; expected one of: {', '.join(CASES)}")
    if options.rounds < 1:
        parser.error("--rounds must be 1 or more")
    return options


def describe(stage: Stage, rounds: int) -> None:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    processor = next((line.split(": ")[1] for line in lines if line.startswith("model name")),
                     os.uname().machine)
    print(f"{processor}, {len(stage.cores)} cores, "
          f"{'with' if stage.is_real_time else 'without'} real-time priority; {RATE} Hz, period "
          f"{PERIOD}.")
    print(f"Shares of one core: the median and range of {rounds} interleaved runs beside a peer, "
          f"and of {rounds // 2 + 1} alone.")


def main() -> int:
    options = read_options()
    for ending in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, signal.default_int_handler)
    status = 0
    with tempfile.TemporaryDirectory() as folder:
        stage = Stage(Path(os.environ["RECINTO_BUILD"]), Path(folder))
        # This program keeps off the core on which the sound is measured.
        os.sched_setaffinity(0, stage.cores[:-1] or stage.cores)
        describe(stage, options.rounds)
        for name in options.cases or CASES:
            print(f"\n{CASES[name].title} ({name})", flush=True)
            try:
                CASES[name](stage, options.rounds)
            except (Failure, OSError) as failure:
                print(f"  not measured: {failure}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(1)
