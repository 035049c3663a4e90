import numpy as np
import pytest

EXPECTED = np.linspace(-1, 1, 100).reshape(50, 2)


@pytest.mark.parametrize("error", [1.1e-3, -1.1e-3, 1.1e-3j, np.nan, np.inf])
def test_one_wrong_number_fails_an_array(error):
    actual = EXPECTED + np.where(np.arange(100).reshape(50, 2) == 77, error, 0)
    assert actual != pytest.approx(EXPECTED, abs=1e-3)
    assert actual != pytest.approx(EXPECTED)


def test_the_shape_and_both_tolerances_count():
    assert EXPECTED + 0.9e-3 == pytest.approx(EXPECTED, abs=1e-3)
    assert EXPECTED * 1.05 == pytest.approx(EXPECTED, abs=1e-3, rel=0.1)
    assert np.zeros((50, 1)) != pytest.approx(np.zeros((50, 2)), abs=1e-3)
