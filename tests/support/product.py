"""Where the programs are, and how to run `recinto`."""
import os
import subprocess
from pathlib import Path

import numpy as np
import soundfile

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("RECINTO_BUILD", ROOT / "build" / "checked"))
# The real-time check runs the release build's objects, linked with RealtimeSanitizer.
HAS_REALTIME_SANITISER = os.environ.get("RECINTO_REALTIME_CHECK") == "1"
PROGRAMS = BUILD / "tests" / "realtime" if HAS_REALTIME_SANITISER else BUILD
assert not HAS_REALTIME_SANITISER or (PROGRAMS / "recintod").exists(), \
    "the build was set up with no clang; delete it, and run tools/test"
SLOW_WORKER = BUILD / "tests" / "libslow_worker.so"
HAS_ADDRESS_SANITISER = b"__asan_init" in (BUILD / "recintod").read_bytes()
HAS_THREAD_SANITISER = b"__tsan_init" in (BUILD / "recintod").read_bytes()
IS_SANITISED = HAS_ADDRESS_SANITISER or HAS_THREAD_SANITISER
# How much longer to wait before calling it a hang: under that one, sound is far from real time.
PATIENCE = 8 if HAS_THREAD_SANITISER else 1
# For a test of plain gains: air filters whatever is beyond its radius.
NO_AIR = "/source/*/air 0"
# For a test of what a method gives each loudspeaker, before alignment and bass management.
PLAIN_FEEDS = ("/speakers/align 0", "/speakers/crossover 0")
# A sanitiser's report must not pass for the exit status 1 of a refusal.
SANITISER_STATUS = 86
KNOWN_RACES = Path(__file__).parent / "races.txt"
os.environ["ASAN_OPTIONS"] = f"exitcode={SANITISER_STATUS}"
os.environ["UBSAN_OPTIONS"] = f"exitcode={SANITISER_STATUS}:print_stacktrace=1"
os.environ["RTSAN_OPTIONS"] = f"exitcode={SANITISER_STATUS}"
os.environ["TSAN_OPTIONS"] = f"exitcode={SANITISER_STATUS}:suppressions='{KNOWN_RACES}'"


def program_path(name):
    return (PROGRAMS if name in ("recinto", "recintod") else BUILD) / name


def recinto(*arguments, status=0, env=None, program="recinto", **options):
    result = subprocess.run([program_path(program), *map(str, arguments)], capture_output=True,
                            encoding="utf-8", timeout=120, env={**os.environ, **(env or {})},
                            **options)
    assert status in (None, result.returncode), result.stderr
    return result


def set_options(settings):
    return [word for setting in settings for word in ("--set", setting)]


def write_sound(path, samples, rate=48000):
    soundfile.write(path, np.asarray(samples, dtype=np.float32), rate, subtype="FLOAT")
    return path


class Renderer:
    """Renders arrays through `recinto render`, in a folder of its own."""

    def __init__(self, folder):
        self.folder = folder

    def __call__(self, samples, layout=None, *settings, score=None, rate=48000, options=(),
                 env=None):
        arguments = [*options, *set_options(settings)]
        if layout is not None:
            arguments += ["--layout", layout]
        if score is not None:
            (self.folder / "test.score").write_text("\n".join(score))
            arguments += ["--score", self.folder / "test.score"]
        source = write_sound(self.folder / "in.wav", samples, rate)
        recinto("render", *arguments, "-i", source, "-o", self.folder / "out.wav", env=env)
        return soundfile.read(self.folder / "out.wav", always_2d=True)[0]

    def gains(self, layout, *settings):
        """The gain from source 1 to each output, which must hold from the first sample."""
        output = self(np.full(300, 0.01), layout, *settings) / np.float32(0.01)
        assert np.allclose(output, output[0], atol=1e-6)
        return output[0]

    def responses(self, places, *settings, rate=48000, layout="headphones", frames=2048,
                  options=()):
        """The impulse responses for (azimuth, elevation[, distance]): place, channel, frame."""
        gap = frames * max(1, rate // 48000)
        impulses = np.zeros((gap * len(places), len(places)))
        positions = []
        for index, place in enumerate(places):
            impulses[index * gap, index] = 0.1
            positions.append("/source/{}/aed {} {} {}".format(index + 1, *place, 1))
        output = self(impulses, layout, *positions, *settings, rate=rate,
                      options=("--tail", "0", *options))
        return 10 * output.reshape(len(places), gap, -1).transpose(0, 2, 1)

    def matrix(self, layout, *settings, frames=4096, rate=48000, options=()):
        """The impulse responses of sources 1 and 2, as they are set: source, channel, frame."""
        return self.responses([(0, 0), (0, 0)], *settings, layout=layout, frames=frames, rate=rate,
                              options=options)
