"""Reads the command line of tools/compare-commit, and runs the parts of the comparison."""
import argparse
import os
import shutil
import signal
import sys
from pathlib import Path

from comparison.stage import Failure
from compatibility.builds import ROOT, Build, compile_commit, compile_release, find_commit
from compatibility.interface import read_interface
from compatibility.released import RELEASED_LIST, compare_interfaces, read_released, write_released
from compatibility.renders import compare_renders
from compatibility.saved_files import compare_saved_files
from compatibility.scenes import read_scenes, write_scene_files
from compatibility.speed import print_speed

BUILDS = ROOT / "build" / "commits"
RESULTS = ROOT / "build" / "compare-commit"
PARTS = {"interface": "Addresses, options and ports", "files": "Saved files", "sound": "Renders",
         "speed": "Speed"}
USUAL_PARTS = ["interface", "files", "sound"]
EXIT_DIFFERENT, EXIT_TROUBLE = 1, 2


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="tools/compare-commit",
        description="Builds a commit, and compares it with the checkout. The exit status is 0 if "
                    "nothing is lost or changed, 1 if something is, and 2 after any other trouble.")
    parser.add_argument("commit", nargs="?", metavar="COMMIT",
                        help="a hash, a branch or a tag (the last release)")
    parser.add_argument("--only", action="append", choices=PARTS, metavar="PART",
                        help=f"{', '.join(PARTS)}; repeatable (all but speed)")
    parser.add_argument("--within", type=float, metavar="DB",
                        help="let a render differ by this much, as in -100 (the same bytes)")
    parser.add_argument("--rounds", type=int, default=5, metavar="N",
                        help="how often each build's speed is measured (5)")
    parser.add_argument("--write-list", action="store_true",
                        help=f"make COMMIT the release, in {RELEASED_LIST.relative_to(ROOT)}")
    options = parser.parse_args()
    if options.within is not None and not options.within < 0:
        parser.error("--within is in dB against a render's peak; expected a number below 0")
    if options.rounds < 1:
        parser.error("--rounds must be 1 or more")
    if options.write_list and options.commit is None:
        parser.error("--write-list needs the COMMIT that is released")
    return options


def prepare(name: str, programs: Path, folder: Path) -> Build:
    shutil.rmtree(folder, ignore_errors=True)
    write_scene_files(folder)
    return Build(name, programs, folder.resolve())


def compile_checkout() -> Path:
    if programs := os.environ.get("RECINTO_BUILD"):
        print(f"RECINTO_BUILD is set, so {programs} stands for the checkout, and is not rebuilt.")
        return Path(programs).resolve()
    return compile_release(ROOT, BUILDS / "checkout")


def run_part(part: str, old: Build, new: Build, options: argparse.Namespace) -> int:
    """Prints what it finds, and returns the exit status for that."""
    if part == "speed":
        print_speed(old, new, options.rounds)
        return 0
    if part == "interface":
        report = compare_interfaces(read_interface(old), read_interface(new))
    elif part == "files":
        report = compare_saved_files(old, new, read_scenes())
    else:
        report = compare_renders(old, new, read_scenes(), options.within)
    report.print()
    return EXIT_DIFFERENT if report.differences else 0


def write_list(build: Build, commit: str) -> int:
    """The list is replaced only by one that keeps all that is in it."""
    interface = read_interface(build)
    report = compare_interfaces(read_released()[1], interface)
    report.print()
    if report.differences:
        print(f"The list stays as it is, because {build.name} does not keep to it.")
        return EXIT_DIFFERENT
    write_released(commit, interface)
    print(f"{RELEASED_LIST.relative_to(ROOT)} now lists {build.name}.")
    return 0


def main() -> int:
    options = read_options()
    for ending in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, signal.default_int_handler)
    commit = find_commit(ROOT, options.commit or read_released()[0])
    old = prepare(commit[:7], compile_commit(ROOT, commit, BUILDS), RESULTS / "commit")
    if options.write_list:
        return write_list(old, commit)
    new = prepare("the checkout", compile_checkout(), RESULTS / "checkout")

    status = 0
    for part in dict.fromkeys(options.only or USUAL_PARTS):
        print(f"\n{PARTS[part]}", flush=True)
        try:
            status = max(status, run_part(part, old, new, options))
        except Failure as failure:
            print(f"  NOT COMPARED: {failure}", flush=True)
            status = EXIT_TROUBLE
    if status != 0:
        print(f"\nThe comparison with {old.name} has failed. Its files are in {RESULTS}.")
    elif options.only != ["speed"]:
        print(f"\nThe checkout keeps all that was compared with {old.name}.")
    return status


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (Failure, OSError) as failure:
        print(f"tools/compare-commit: {failure}", file=sys.stderr)
        sys.exit(EXIT_TROUBLE)
    except KeyboardInterrupt:
        sys.exit(EXIT_TROUBLE)
