"""What a comparison has found, and how it is printed."""
import difflib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

MOST_LINES_SHOWN = 8

Lines = Sequence[str]


def changed_lines(old: Lines, new: Lines) -> tuple[Lines, Lines]:
    """Returns the lines that were lost or replaced, and those that were only added."""
    changed, added = [], []
    matcher = difflib.SequenceMatcher(None, old, new, autojunk=False)
    for action, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        lines = [f"- {line}" for line in old[old_start:old_end]]
        lines += [f"+ {line}" for line in new[new_start:new_end]]
        if action == "insert":
            added += lines
        elif action != "equal":
            changed += lines
    return changed, added


def describe_by_file(what: str, lines_by_file: Mapping[str, Lines]) -> list[str]:
    """One new parameter shows in every saved scene, so files with equal lines are told together."""
    groups: dict[tuple[str, ...], list[str]] = {}
    for name, lines in lines_by_file.items():
        if lines:
            groups.setdefault(tuple(lines), []).append(name)
    texts = []
    for lines, names in groups.items():
        others = f", and in {len(names) - 1} more" if len(names) > 1 else ""
        shown = list(lines[:MOST_LINES_SHOWN])
        if len(lines) > len(shown):
            shown.append(f"and {len(lines) - len(shown)} more lines")
        texts.append("\n      ".join([f"{what} in {names[0]}{others}:", *shown]))
    return texts


@dataclass
class Report:
    """A difference fails the comparison. A note, such as that of a new address, does not."""
    summary: str = ""
    differences: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def compare_texts(self, old_and_new: Mapping[str, tuple[Lines, Lines]]) -> None:
        """A file may gain lines. It is a difference if it loses one, or if one changes."""
        changed, added = {}, {}
        for name, (old, new) in old_and_new.items():
            changed[name], added[name] = changed_lines(old, new)
        self.differences += describe_by_file("lines have changed", changed)
        self.notes += describe_by_file("lines are new", added)

    def print(self) -> None:
        for note in self.notes:
            print(f"  note: {note}")
        for difference in self.differences:
            print(f"  DIFFERS: {difference}")
        print(f"  {self.summary}", flush=True)
