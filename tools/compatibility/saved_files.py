"""Has both builds save the same things, and the checkout open what the commit has saved.

Each file becomes a list of lines, without whatever depends on the moment when it was written.
"""
import itertools
import shutil
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import yaml

from comparison.stage import Failure
from compatibility.builds import Build
from compatibility.daemon import Daemon, running_daemon
from compatibility.renders import format_of
from compatibility.report import Report
from compatibility.scenes import Scene, set_options

Texts = dict[str, list[str]]

SHOW = "cues.yaml"
# Nothing here goes on moving, so the state after it does not depend on the clock.
LIVE_MESSAGES: list[list[object]] = [
    ["/cue/go", "Open out"],
    ["/source/1/name", 'Flûte "solo" #1'],
    ["/source/1/port", "system:capture_1"],
    ["/source/2/xyz", 1.5, -2.25, 0.125, 0.3],
    ["/source/3/file", "two-channels.wav"],
    ["/source/3/seek", 0.25],
    ["/source/2/fx/chain", "ring", "comb"],
    ["/source/4/path/points", 0, -1, 1, 0, 2, 1, 1, 0],
    ["/group/2/sources", 3, 4],
    ["/adm/obj/1/gain", 0.5],
    ["/layout", "venue.csv"],
    ["/speaker/2/gain", -1.5],
    ["/reverb/file", "hall.wav"],
    ["/headphones/mode", "speakers"],
    ["/ambisonic/ports", 1],
    ["/master/mute", 1],
]
RECORDED_BUSES = ["inputs", "outputs", "headphones", "ambisonic"]
BUILT_IN_LAYOUTS = ["stereo", "quad", "octagon", "diamond", "5.1", "7.1", "7.1.4", "cube",
                    "ring:5:3", "line:4:0.5:2"]


def leaves(tree: object, path: str) -> Iterator[str]:
    if isinstance(tree, dict):
        for key, branch in tree.items():
            yield from leaves(branch, f"{path}/{key}")
    elif isinstance(tree, list) and any(isinstance(branch, dict) for branch in tree):
        yield from leaves(dict(enumerate(tree, 1)), path)
    else:
        yield f"{path} {tree}"


def tree_lines(text: str) -> list[str]:
    """Gives each value of a YAML or JSON text a line with its address. Numbers stay as written."""
    try:
        return sorted(leaves(yaml.load(text, yaml.BaseLoader), ""))
    except yaml.YAMLError as error:
        raise Failure(f"a saved file is not YAML: {error}") from error


def printed_lines(build: Build, text: str) -> list[str]:
    """A printed show names its files in full, and each build has its own folder."""
    return tree_lines(text.replace(str(build.folder), "FOLDER"))


def without_first_column(path: Path, separator: str) -> list[str]:
    """The rows of a score or a path file without their times, and each run of equal rows once."""
    lines = path.read_text(encoding="utf-8").splitlines()
    rows = [line.partition(separator)[2] if line[:1].isdigit() else line
            for line in lines if not line.startswith("#")]
    return [row for row, _ in itertools.groupby(rows)]


def record_and_save(daemon: Daemon) -> None:
    daemon.command("send", "/source/3/path/record/start", "recorded-path")
    daemon.command("send", "/score/record", "recorded")
    for message in LIVE_MESSAGES:
        daemon.command("send", *message)
    daemon.command("send", "/score/stop")
    daemon.command("send", "/source/3/path/record/stop")
    for bus in RECORDED_BUSES:
        daemon.command("send", "/record/start", f"recorded-{bus}", bus)
    daemon.command("send", "/record/stop")
    daemon.command("send", "/scene/save", "saved")


def save_live(build: Build) -> Texts:
    with running_daemon(build, SHOW, "--state", "state.yaml") as daemon:
        record_and_save(daemon)
    folder = build.folder
    return {
        "saved.yaml": tree_lines((folder / "saved.yaml").read_text(encoding="utf-8")),
        "state.yaml": tree_lines((folder / "state.yaml").read_text(encoding="utf-8")),
        "recorded.score": without_first_column(folder / "recorded.score", " "),
        "recorded-path.csv": without_first_column(folder / "recorded-path.csv", ","),
        **{path.name: [format_of(path)] for bus in RECORDED_BUSES
           for path in folder.glob(f"recorded-{bus}.*")},
    }


def save_exports(build: Build) -> Texts:
    texts = {f"layout {layout} {form}":
             printed_lines(build, build.run("recinto", "layout", layout, form))
             for layout in [*BUILT_IN_LAYOUTS, "venue.csv", "quad.ambdec"]
             for form in ("--yaml", "--json")}
    build.run("recinto", "echoes", "--score", "room.score", "--source", 2, "--every", 0.5,
              "--csv", "echoes.csv", "--midi", "echoes.mid")
    texts["echoes.csv"] = (build.folder / "echoes.csv").read_text().splitlines()
    texts["echoes.mid"] = [(build.folder / "echoes.mid").read_bytes().hex()]
    return texts


def save_shows(build: Build, scenes: Sequence[Scene]) -> Texts:
    """Writes the end of each scene as a show file. A scene that the build refuses is left out."""
    texts = {}
    for scene in scenes:
        try:
            show = build.run("recinto", "check", *scene.final_state_arguments())
        except Failure:
            continue
        (build.folder / f"end-of-{scene.name}.yaml").write_text(show, encoding="utf-8")
        texts[f"end-of-{scene.name}.yaml"] = printed_lines(build, show)
    return texts


def open_with_check(build: Build, arguments: Sequence[str]) -> list[str]:
    return tree_lines(build.run("recinto", "check", *arguments))


def open_state(build: Build) -> list[str]:
    # The daemon writes to its state file, so it gets a copy.
    shutil.copy(build.folder / "state.yaml", build.folder / "restored.yaml")
    with running_daemon(build, SHOW, "--state", "restored.yaml") as daemon:
        return sorted(daemon.command("get", "/dump").splitlines())


def ways_to_open(folder: Path, shows: Iterable[str]) -> dict[str, Callable[[Build], list[str]]]:
    """For each saved file, a function that returns the scene which a build makes of it."""
    messages = without_first_column(folder / "recorded.score", " ")
    calls = {show: [show] for show in [*shows, "saved.yaml"]}
    calls["recorded.score"] = [SHOW, "--score", "recorded.score", *set_options(messages)]
    calls["recorded-path.csv"] = set_options(["/source/1/path/file recorded-path.csv"])
    return {"state.yaml": open_state,
            **{name: partial(open_with_check, arguments=words) for name, words in calls.items()}}


def compare_saved_files(old: Build, new: Build, scenes: Sequence[Scene]) -> Report:
    report = Report()
    old_shows = save_shows(old, scenes)
    before = old_shows | save_live(old) | save_exports(old)
    now = save_shows(new, scenes) | save_live(new) | save_exports(new)
    pairs = {}
    for name in before | now:
        if name not in now:
            report.differences.append(f"{name} is no longer written")
        elif name not in before:
            report.notes.append(f"{name} is left out, as only {new.name} writes it")
        else:
            pairs[name] = before[name], now[name]

    ways = ways_to_open(old.folder, old_shows)
    for name, open_file in ways.items():
        expected = open_file(old)
        try:
            opened = open_file(replace(new, folder=old.folder))
        except Failure as failure:
            report.differences.append(f"{name} of {old.name} does not open in {new.name}: "
                                      f"{failure}")
        else:
            pairs[f"what {new.name} reads from {name} of {old.name}"] = expected, opened
    report.compare_texts(pairs)
    report.summary = (f"{len(before)} saved files were compared, and {len(ways)} files of "
                      f"{old.name} were opened in both builds.")
    return report
