"""Renders the scenes with both builds, and measures how far their sound differs."""
import filecmp
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import soundfile

from comparison.stage import Failure
from compatibility.builds import Build
from compatibility.report import Report
from compatibility.scenes import Scene


def format_of(path: Path) -> str:
    info = soundfile.info(path)
    return f"{info.format} {info.subtype}, {info.channels} channels at {info.samplerate} Hz"


def measure_difference(old_path: Path, new_path: Path) -> tuple[float, str]:
    """Returns the largest difference of a sample, in dB against the old render's peak, and a text
    that says where it is. The shorter render counts as silent after its end."""
    old, rate = soundfile.read(old_path, always_2d=True)
    new, _ = soundfile.read(new_path, always_2d=True)
    difference = np.zeros((max(len(old), len(new)), old.shape[1]))
    difference[:len(old)] += old
    difference[:len(new)] -= new
    difference = np.where(np.isfinite(difference), np.abs(difference), np.inf)
    frame, channel = divmod(int(difference.argmax()), old.shape[1])
    if difference[frame, channel] == 0:
        level, text = -np.inf, "has the same sound in other bytes"
    else:
        with np.errstate(divide="ignore"):
            level = 20 * np.log10(difference[frame, channel] / np.abs(old).max())
        start = difference.any(axis=1).argmax() / rate
        text = (f"differs from {start:.3f} s on, by up to {level:.1f} dB "
                f"(at {frame / rate:.3f} s in channel {channel + 1})")
    if len(old) != len(new):
        text += f"; it had {len(old)} frames, and now has {len(new)}"
    return float(level), text


def compare_files(name: str, old: Path, new: Path, tolerance: float | None, report: Report) -> bool:
    """Returns true if they have the same bytes, which is demanded unless there is a tolerance."""
    if filecmp.cmp(old, new, shallow=False):
        return True
    if format_of(old) != format_of(new):
        report.differences.append(f"{name} was {format_of(old)}, and is now {format_of(new)}")
    else:
        level, text = measure_difference(old, new)
        is_allowed = tolerance is not None and level <= tolerance
        (report.notes if is_allowed else report.differences).append(f"{name} {text}")
    return False


def compare_renders(old: Build, new: Build, scenes: Sequence[Scene],
                    tolerance: float | None) -> Report:
    report = Report()
    identical = left_out = 0
    for scene in scenes:
        try:
            new.run("recinto", "render", *scene.render_arguments())
        except Failure as failure:
            report.differences.append(f"{new.name} cannot render {scene.name}: {failure}")
            continue
        try:
            old.run("recinto", "render", *scene.render_arguments())
        except Failure as failure:
            report.notes.append(f"{scene.name} is left out, as {old.name} refuses it: {failure}")
            left_out += 1
            continue
        identical += compare_files(scene.name, old.folder / scene.output,
                                   new.folder / scene.output, tolerance, report)
    if len(scenes) == left_out:
        raise Failure(f"{old.name} renders none of the scenes: {report.notes[0]}")
    report.summary = f"{identical} of {len(scenes)} renders have the same bytes."
    return report
