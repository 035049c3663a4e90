"""The programs that tools/cross built, under qemu, beside this machine's."""
import subprocess

import numpy as np
import pytest
import soundfile

from support.product import ROOT, recinto, set_options, write_sound
from support.sound import noise

QEMU = ["qemu-aarch64", "-L", ROOT / "build/arm64-sysroot"]
# KEMAR is parsed by a new process, which qemu can start only if it is registered with the kernel.
HEAD = "/binaural/hrtf structural"
ROOM = ["/room/order 1", "/source/*/doppler 1", "/reverb/type fdn"]
SCENES = {
    "vbap in a room": ["/layout octagon", *ROOM],
    "binaural": ["/layout headphones", HEAD],
    "ambisonic": ["/layout 7.1.4", "/source/*/method ambisonic"],
    "wfs": ["/layout ring:16", "/source/*/method wfs"],
    "transaural": [HEAD, "/source/*/method transaural"],
    "convolution": ["/reverb/file response.wav", "/reverb/type convolution"],
    "inserts": ["/layout quad", "/source/1/fx/chain ring comb grains"],
}


def on_arm(program, *arguments, **options):
    return subprocess.run([*QEMU, ROOT / "build/arm64" / program, *arguments], check=True,
                          stdout=subprocess.PIPE, encoding="utf-8", timeout=600, **options).stdout


def test_the_daemon_runs():
    assert on_arm("recintod", "--help") == recinto("--help", program="recintod").stdout


def test_text_beyond_ascii_is_read_alike_though_char_is_unsigned(tmp_path):
    for encoding in ("utf-8", "utf-16", "cp1252"):
        show = tmp_path / "show.yaml"
        show.write_text("sources: 1\nsource: {1: {name: “violín” €}}", encoding)
        assert on_arm("recinto", "check", show) == recinto("check", show).stdout


@pytest.mark.parametrize("scene", SCENES)
def test_a_render_differs_only_by_rounding(tmp_path, scene):
    write_sound(tmp_path / "in.wav", noise(24000, 2))
    write_sound(tmp_path / "response.wav", noise(12000, 2))
    arguments = ["render", "--sources", "2", "-i", "in.wav", "--tail", "0.1", *set_options(
        [*SCENES[scene], "/source/1/aed 100 20 4 0.5", "/source/2/aed -40 0 3"])]
    recinto(*arguments, "-o", "ours.wav", cwd=tmp_path)
    on_arm("recinto", *arguments, "-o", "arm.wav", cwd=tmp_path)
    ours, arm = (soundfile.read(tmp_path / name)[0] for name in ("ours.wav", "arm.wav"))
    assert ours.std() > 0.001
    assert np.abs(arm - ours).max() < 1e-4 * np.abs(ours).max()
