"""The scenes that both builds play, and the sounds that they need.

Each scene is a score in scenes/. Its comment "# options: ..." has the further options of
`recinto render`, where `-o` gives just the ending of the file.
"""
import re
import shlex
import shutil
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile
from numpy.typing import NDArray

from compatibility.builds import ROOT

SCENES_FOLDER = Path(__file__).parent / "scenes"
RATE = 48000
SECONDS = 4

Sound = NDArray[np.float64]


def set_options(messages: Iterable[str]) -> list[str]:
    return [word for message in messages for word in ("--set", message)]


@dataclass(frozen=True)
class Scene:
    name: str
    options: list[str]
    output: str
    messages: list[str]  # The lines of its score, without their times.

    def render_arguments(self) -> list[str]:
        return [*self.options, "--score", f"{self.name}.score", "-i", "input.wav",
                "-o", self.output]

    def final_state_arguments(self) -> list[str]:
        """The scene options that give the state at the end of the score."""
        show = [word for word in self.options[:1] if not word.startswith("-")]
        layout = [word for pair in zip(self.options, self.options[1:]) if pair[0] == "--layout"
                  for word in pair]
        return [*show, *layout, *set_options(self.messages)]


def read_scene(path: Path) -> Scene:
    text = path.read_text(encoding="utf-8")
    options = shlex.split(" ".join(re.findall(r"^# options:(.*)", text, re.MULTILINE)))
    ending = ".wav"
    if "-o" in options:
        place = options.index("-o")
        ending = options[place + 1]
        del options[place:place + 2]
    messages = re.findall(r"^[\d.]+ +(.*)", text, re.MULTILINE)
    return Scene(path.stem, options, f"render-{path.stem}{ending}", messages)


def read_scenes() -> list[Scene]:
    return [read_scene(path) for path in sorted(SCENES_FOLDER.glob("*.score"))]


def noise(seed: int, seconds: float, channels: int, t60: float = np.inf) -> Sound:
    """White noise. With a reverberation time it dies away, as an impulse response does."""
    frames = round(seconds * RATE)
    decay = 10 ** (-3 * np.arange(frames) / RATE / t60)
    samples: Sound = np.random.default_rng(seed).uniform(-0.1, 0.1, (frames, channels))
    return samples * decay[:, np.newaxis]


def instrument(name: str) -> Sound:
    samples: Sound = soundfile.read(ROOT / "examples" / "sounds" / f"{name}.ogg", SECONDS * RATE)[0]
    return samples


def made_up_hrirs(seed: int, seconds: float, t60: float) -> Sound:
    """A made-up set of eight directions, in the SoundScape Renderer's form."""
    responses = noise(seed, seconds, 16, t60)
    for direction, angle in enumerate(np.arange(8) * np.pi / 4):
        for ear, side in enumerate([np.sin(angle), -np.sin(angle)]):
            responses[round(24 - 14 * side), 2 * direction + ear] += 0.6 + 0.3 * side
    return responses


def write_scene_files(folder: Path) -> None:
    """Fills a folder with all that the scenes read. Noise shows a change at any frequency, and
    the instruments give the followers and the harmoniser notes to work on."""
    shutil.copytree(SCENES_FOLDER, folder, dirs_exist_ok=True)
    sounds = {
        "input.wav": np.column_stack([instrument("flute"), noise(1, SECONDS, 1),
                                      instrument("marimba"), instrument("cello")]),
        "four-channels.wav": noise(2, SECONDS, 4),
        "six-channels.wav": noise(3, SECONDS, 6),
        "correction.wav": noise(4, 0.05, 1, t60=0.02) + np.eye(RATE // 20, 1),
        "hall.wav": noise(5, 1.2, 2, t60=1),
        "four-channel-hall.wav": noise(6, 0.4, 4, t60=0.3),
        "hrir.wav": made_up_hrirs(7, 0.005, t60=0.003),
        "brir.wav": made_up_hrirs(8, 0.3, t60=0.25) / 2,
    }
    for name, samples in sounds.items():
        soundfile.write(folder / name, samples, RATE, "FLOAT")
    # This one is at another rate, so that it is resampled as it plays.
    soundfile.write(folder / "two-channels.wav", noise(9, 0.7, 2), 44100, "PCM_24")
