"""What a comparison has found, and how it is printed."""
import difflib
from collections.abc import Sequence
from dataclasses import dataclass, field

MOST_LINES_SHOWN = 8


@dataclass
class Report:
    """A difference fails the comparison. A note, such as that of a new address, does not."""
    summary: str = ""
    differences: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def compare_lines(self, name: str, old: Sequence[str], new: Sequence[str]) -> None:
        """A text may gain lines. It is a difference if it loses one, or if one changes."""
        lines = list(difflib.unified_diff(old, new, n=0, lineterm=""))[2:]
        changes = [line for line in lines if not line.startswith("@@")]
        if not changes:
            return
        has_lost = any(line.startswith("-") for line in changes)
        shown = changes[:MOST_LINES_SHOWN]
        if len(changes) > len(shown):
            shown.append(f"and {len(changes) - len(shown)} more lines")
        heading = f"{name} has changed:" if has_lost else f"{name} has new lines:"
        (self.differences if has_lost else self.notes).append("\n      ".join([heading, *shown]))

    def print(self) -> None:
        for note in self.notes:
            print(f"  note: {note}")
        for difference in self.differences:
            print(f"  DIFFERS: {difference}")
        print(f"  {self.summary}", flush=True)
