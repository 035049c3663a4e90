"""pytest.approx() compares arrays number by number in Python, which takes seconds for a sound.

This lets numpy accept what is within the absolute tolerance. All else is left to pytest, so its
verdicts and its reports stay as they are.
"""
import numpy as np
import pytest


def is_within(actual, expected, tolerance):
    if not isinstance(actual, np.ndarray) or actual.shape != expected.shape:
        return False
    if actual.dtype.kind not in "fc" or expected.dtype.kind not in "fc":
        return False
    precise = np.result_type(actual, expected, np.float64)
    with np.errstate(invalid="ignore"):
        return bool((np.abs(np.subtract(actual, expected, dtype=precise)) <= tolerance).all())


def install():
    approximate_array = type(pytest.approx(np.zeros(1)))
    compare_slowly = approximate_array.__eq__

    def compare(self, actual):
        return is_within(actual, self.expected, self.abs or 0) or compare_slowly(self, actual)

    approximate_array.__eq__ = compare
