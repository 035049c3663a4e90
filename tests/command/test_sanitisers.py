"""tests/support/sanitiser_*.c change how the sanitisers work, and must not blind them."""
import pytest

from support.product import IS_SANITISED, recinto

pytestmark = [pytest.mark.skipif(not IS_SANITISED, reason="needs the sanitisers"),
              pytest.mark.parametrize("size", [24, 200_000, 3_000_000, 70_000_000])]


@pytest.mark.parametrize("fault, report", [("leak", "detected memory leaks"),
                                           ("overflow", "heap-buffer-overflow"),
                                           ("use-after-free", "heap-use-after-free")])
def test_a_fault_is_found(fault, report, size):
    assert report in recinto(fault, size, program="tests/misbehave", status=86,
                             env={"ASAN_OPTIONS": "exitcode=86:symbolize=0"}).stderr


def test_a_block_in_a_static_variable_is_no_leak(size):
    recinto("none", size, program="tests/misbehave")
