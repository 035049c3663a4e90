"""Runs `recinto bench --only shares` of both builds in turn, and prints how their times compare."""
import os
import re
import statistics

from comparison.stage import Failure
from compatibility.builds import Build, output_of

Shares = dict[tuple[str, str], float]  # By case and instruction set, in per cent of a core.


def read_shares(table: str) -> Shares:
    heading = re.search(r"^ {20,}(\S.*)$", table, re.MULTILINE)
    rows = re.findall(r"^(\S.*?)((?: +[\d.]+ %)+)$", table, re.MULTILINE)
    if heading is None or not rows:
        raise Failure(f"recinto bench printed no table of shares:\n{table}")
    return {(case, kernels): float(share) for case, cells in rows
            for kernels, share in zip(heading[1].split(), re.findall(r"[\d.]+", cells))}


def measure(build: Build) -> Shares:
    core = max(os.sched_getaffinity(0))
    return read_shares(output_of(["taskset", "--cpu-list", core, build.programs / "recinto",
                                  "bench", "--only", "shares"]))


def measure_ratios(old: Build, new: Build, is_old_first: bool) -> Shares:
    if is_old_first:
        before, now = measure(old), measure(new)
    else:
        now, before = measure(new), measure(old)
    return {key: now[key] / before[key] for key in before if key in now}


def print_speed(old: Build, new: Build, rounds: int) -> None:
    """No verdict is given, because the times depend on what else the machine is doing."""
    ratios = [measure_ratios(old, new, is_old_first=number % 2 == 0) for number in range(rounds)]
    columns = list(dict.fromkeys(kernels for _, kernels in ratios[0]))
    print(f"  The time of {new.name} over that of {old.name}, as the median of {rounds} rounds.")
    print(f"  {'':26}" + "".join(f"{kernels:>10}" for kernels in columns))
    for case in dict.fromkeys(case for case, _ in ratios[0]):
        medians = [statistics.median(each[case, kernels] for each in ratios) for kernels in columns]
        print(f"  {case:26}" + "".join(f"{median:10.2f}" for median in medians))
    means = [statistics.geometric_mean(each.values()) for each in ratios]
    print(f"  Over all cases it is {statistics.median(means):.2f}, and single rounds gave "
          f"{min(means):.2f} to {max(means):.2f}.", flush=True)
