"""Medians and ranges, as they are printed."""
import statistics
from collections.abc import Sequence


def spread(values: Sequence[float], unit: str = "", digits: int = 1) -> str:
    return (f"{statistics.median(values):.{digits}f}{unit} "
            f"({min(values):.{digits}f} to {max(values):.{digits}f})")


def percent(shares: Sequence[float]) -> str:
    return spread([100 * share for share in shares], " %", 2)


def ratios(numerators: Sequence[float], denominators: Sequence[float]) -> list[float]:
    """Round by round, since the machine changes less within one than between them."""
    return [above / below for above, below in zip(numerators, denominators)]


def verdict(is_met: bool) -> str:
    return "met" if is_met else "MISSED"


def print_row(title: str, *cells: str) -> None:
    print(f"  {title:30}", *(f"{cell:24}" for cell in cells[:-1]), cells[-1], flush=True)
