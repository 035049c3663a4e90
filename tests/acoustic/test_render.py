"""`recinto render` as a program: files, lengths, repeatability."""
import os
import pty
import subprocess
import time

import numpy as np
import pytest
import soundfile

from support.product import BUILD, ROOT, recinto, write_sound
from support.sound import decibels, noise, sine

BUSY = [f"{step / 100} /source/{n}/aed {step * 9 * n} {n * 20 - 50} {1 + n}"
        for step in range(20) for n in (1, 2, 3)]
ONE_TO_ONE = ("--set", "/source/*/method direct")


@pytest.mark.parametrize("layout", ["7.1.4", "headphones"])
def test_every_period_gives_the_same_sound(render, layout):
    outputs = [render(noise(12000, 3), layout, score=BUSY, options=("--period", n, "--tail", 0))
               for n in (128, 1, 32, 100, 1024, 8192)]
    for output in outputs[1:]:
        assert np.abs(output - outputs[0]).max() < 1e-6


@pytest.mark.parametrize("name, flag", [("portable", ""), ("avx2", "avx2"), ("avx512", "avx512f")])
def test_every_instruction_set_gives_the_same_sound(render, name, flag):
    with open("/proc/cpuinfo") as processor:
        if flag and flag not in processor.read().split():
            pytest.skip(f"this processor has no {name}")
    scalar, vector = [render(noise(12000, 3), "headphones", score=BUSY, options=("--tail", 0),
                             env={"RECINTO_SIMD": kernels}) for kernels in ("scalar", name)]
    assert 0 < np.abs(vector - scalar).max() < 1e-6


@pytest.mark.parametrize("ending", ["wav", "aiff", "caf", "w64", "rf64", "flac"])
def test_each_format_gets_the_same_bytes_each_time(tmp_path, ending):
    source = write_sound(tmp_path / "in.wav", noise(2000))
    for name in ("first", "second"):
        time.sleep(1.05 * (name == "second"))  # a timestamp in the header would now differ
        recinto("render", "--layout", "headphones", "-i", source, "-o", f"{name}.{ending}",
                cwd=tmp_path)
    first = tmp_path / f"first.{ending}"
    assert first.read_bytes() == (tmp_path / f"second.{ending}").read_bytes()
    assert soundfile.info(first).subtype == ("PCM_24" if ending == "flac" else "FLOAT")


def test_the_channels_of_all_files_become_sources_in_order(tmp_path):
    sounds = [noise(3000, 2), sine(0.1), noise(100, 17)]
    paths = [write_sound(tmp_path / f"{n}.wav", sound) for n, sound in enumerate(sounds)]
    recinto("render", "--layout", "ring:20", *ONE_TO_ONE, "-i", *paths[:2], "-o", "out.wav",
            "-i", paths[2], cwd=tmp_path)
    expected = np.zeros((4800, 20), dtype=np.float32)
    expected[:3000, :2], expected[:, 2], expected[:100, 3:] = sounds
    assert np.array_equal(soundfile.read(tmp_path / "out.wav")[0], expected)


def test_a_file_at_another_rate_is_resampled_in_step(tmp_path):
    first = write_sound(tmp_path / "a.wav", sine(0.5))
    second = write_sound(tmp_path / "b.wav", sine(0.5, rate=44100), 44100)
    recinto("render", *ONE_TO_ONE, "-i", first, second, "-o", tmp_path / "out.wav")
    output, rate = soundfile.read(tmp_path / "out.wav")
    assert (rate, len(output)) == (48000, 24000)
    assert decibels(np.abs(np.diff(output[1000:-1000])).max()) < -90


def test_the_tail_is_as_asked_or_lasts_until_the_sound_has_died(render):
    sound = noise(1000)
    whole = render(sound, "headphones", options=("--tail", 0.5))
    natural = render(sound, "headphones")
    assert len(whole) == 25000
    assert 1500 < len(natural) < 2000
    assert np.array_equal(natural, whole[:len(natural)])
    assert np.abs(whole[len(natural):]).max() < 1e-6


def test_the_headphones_bus_carries_the_headphones_layout(render):
    assert np.array_equal(render(noise(500), "headphones", options=("--bus", "headphones")),
                          render(noise(500), "headphones"))


def test_headphones_ignore_placed_speakers(render):
    assert np.array_equal(render(noise(500), "headphones", "/speaker/5/aed 0 0 1"),
                          render(noise(500), "headphones"))


def test_the_file_has_room_for_every_layout_in_the_score(render):
    output = render(np.full(24000, 0.5), "stereo", "/source/1/azim 135", score=["0.2 /layout quad"])
    assert output[[0, -1]] == pytest.approx(np.array([[0, 0.5, 0, 0], [0, 0, 0, 0.5]]))


@pytest.mark.parametrize("layout, count", [("octagon", 8), ("hall.yaml", 12), ("headphones", 2)])
def test_the_examples_play(tmp_path, layout, count):
    source = write_sound(tmp_path / "in.wav", noise(8000 * 21, 4), 8000)
    recinto("render", "quartet.yaml", "--score", "quartet.score", "--layout", layout, "-i", source,
            "-o", tmp_path / "out.wav", cwd=ROOT / "examples")
    output = soundfile.read(tmp_path / "out.wav")[0]
    assert output.shape[1] == count
    assert output[:4000].std() < output[-8000:].std() < output[24000:32000].std()


def test_progress_shows_on_a_terminal_and_only_there(tmp_path):
    arguments = ["render", "-i", write_sound(tmp_path / "in.wav", sine(1)), "-o",
                 tmp_path / "out.wav"]
    piped = recinto(*arguments)
    assert (piped.stdout, piped.stderr) == ("", "")
    screen, terminal = pty.openpty()
    subprocess.run([BUILD / "recinto", *arguments], stderr=terminal, check=True)
    assert b"#] 100%" in os.read(screen, 65536)
    os.close(screen)
    os.close(terminal)
