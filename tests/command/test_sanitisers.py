"""The sanitisers are linked in by hand, or changed by tests/support/sanitiser_*.c, and must not be
blind for it."""
import os

import pytest

from support.product import HAS_ADDRESS_SANITISER, IS_WATCHED, recinto, write_sound
from support.sound import noise

needs_address_sanitiser = pytest.mark.skipif(not HAS_ADDRESS_SANITISER, reason="another build")
of_any_size = pytest.mark.parametrize("size", [24, 200_000, 3_000_000, 70_000_000])


@needs_address_sanitiser
@of_any_size
@pytest.mark.parametrize("fault, report", [("leak", "detected memory leaks"),
                                           ("overflow", "heap-buffer-overflow"),
                                           ("use-after-free", "heap-use-after-free")])
def test_a_fault_is_found(fault, report, size):
    assert report in recinto(fault, size, program="tests/misbehave", status=86,
                             env={"ASAN_OPTIONS": "exitcode=86:symbolize=0"}).stderr


@needs_address_sanitiser
@of_any_size
def test_a_block_in_a_static_variable_is_no_leak(size):
    recinto("none", size, program="tests/misbehave")


@pytest.mark.unsanitised("one sanitiser at a time")
@pytest.mark.parametrize("place", ["engine", "crew"][:len(os.sched_getaffinity(0))])
def test_an_allocation_on_an_audio_thread_is_found(tmp_path, place):
    assert IS_WATCHED, "the build was set up with no clang; delete it, and run tools/test"
    sound = write_sound(tmp_path / "in.wav", noise(4800, 8))
    result = recinto("render", "-i", sound, "-o", tmp_path / "out.wav", "--threads", 2,
                     "--tail", 600, "--set", "/reverb/type fdn", status=None,
                     env={"REALTIME_PLANT": place, "RTSAN_OPTIONS": "symbolize=0"})
    assert result.returncode != 0 and "real-time unsafe function `malloc`" in result.stderr
