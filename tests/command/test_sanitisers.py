"""Each sanitiser is really watching, and its report ends a program with a status of its own."""
import os

import pytest

from support.product import (HAS_ADDRESS_SANITISER, HAS_REALTIME_SANITISER, HAS_THREAD_SANITISER,
                             IS_SANITISED, SANITISER_STATUS, recinto, write_sound)
from support.sound import noise


@pytest.mark.parametrize("fault, is_watched, report", [
    ("none", False, ""),
    ("leak", HAS_ADDRESS_SANITISER, "detected memory leaks"),
    ("buffer-overflow", HAS_ADDRESS_SANITISER, "heap-buffer-overflow"),
    ("use-after-free", IS_SANITISED, "heap-use-after-free"),
    ("integer-overflow", HAS_ADDRESS_SANITISER, "signed integer overflow"),
    ("cast-overflow", HAS_ADDRESS_SANITISER, "outside the range of representable values"),
    ("race", HAS_THREAD_SANITISER, "data race"),
])
def test_a_fault_is_found_by_the_build_that_watches_for_it(fault, is_watched, report):
    result = recinto(fault, program="tests/misbehave",
                     status=SANITISER_STATUS if is_watched else 0)
    assert report in result.stderr if is_watched else result.stderr == ""


@pytest.mark.parametrize("place", ["engine", "pool"][:len(os.sched_getaffinity(0))])
def test_an_allocation_on_an_audio_thread_is_found(tmp_path, place):
    if not HAS_REALTIME_SANITISER:
        pytest.skip("this tests the real-time check itself")
    sound = write_sound(tmp_path / "in.wav", noise(4800, 8))
    result = recinto("render", "-i", sound, "-o", tmp_path / "out.wav", "--threads", 2,
                     "--tail", 600, "--set", "/reverb/type fdn", status=None,
                     env={"REALTIME_PLANT": place, "RTSAN_OPTIONS": "symbolize=0"})
    assert result.returncode != 0 and "real-time unsafe function `malloc`" in result.stderr
