"""The includes of the source tree keep to the order in docs/architecture.md."""
import re

import pytest

from support.product import ROOT

# From the top down. A file includes only from its own folder, and from those after it.
FOLDERS = ["tools", "daemon", "daemon/engine", "config", "osc", "hrtf", "sound", "dsp", "base"]
# All that dsp/ takes from outside itself. None of it reaches a file, a socket, JACK or OSC.
FOR_DSP = {
    "complex.h", "float.h", "math.h", "pthread.h", "semaphore.h", "stdatomic.h",
    "stdbool.h", "stddef.h", "stdint.h", "stdlib.h", "string.h", "strings.h",
    "arm_neon.h", "immintrin.h", "fftw3.h", "libqhull_r/qhull_ra.h",
    "base/bounds.h", "base/random.h", "base/thread_pool.h", "base/error.h", "base/memory.h",
    "base/numbers.h", "base/realtime.h", "base/slice.h",
}


def includes_in(folder):
    """Each is the file, the header, and whether that is in quotes, as the project's own are."""
    found = [(path.relative_to(ROOT).as_posix(), header, mark == '"')
             for path in sorted((ROOT / folder).rglob("*")) if path.suffix in (".c", ".h", ".cpp")
             for mark, header in re.findall(r'^\s*#\s*include\s*([<"])(.+?)[>"]',
                                            path.read_text(encoding="utf-8"), re.MULTILINE)]
    assert found
    return found


def folder_of(path):
    return max((folder for folder in FOLDERS if path.startswith(folder + "/")), key=len)


@pytest.mark.parametrize("folder", FOLDERS)
def test_no_include_points_upward(folder):
    """So the engine, which `recinto render` runs too, has nothing of the rest of the daemon."""
    own = [(file, header) for file, header, is_own in includes_in(folder)
           if is_own and folder_of(file) == folder]
    assert [each for each in own if ".." in each[1] or not (ROOT / each[1]).is_file()] == []
    allowed = FOLDERS[FOLDERS.index(folder):]
    assert [(file, header) for file, header in own if folder_of(header) not in allowed] == []


def test_every_folder_of_c_has_its_place_in_the_order():
    folders = {path.parent.name for path in ROOT.glob("*/meson.build")
               if any(path.parent.rglob("*.[ch]"))}
    assert folders - {"tests"} == {folder for folder in FOLDERS if "/" not in folder}


def test_dsp_has_no_file_socket_jack_or_osc():
    assert [(file, header) for file, header, _ in includes_in("dsp")
            if not header.startswith("dsp/") and header not in FOR_DSP] == []


@pytest.mark.parametrize("folder", FOLDERS[FOLDERS.index("daemon/engine"):])
def test_there_is_no_jack_from_the_engine_down(folder):
    assert [file for file, header, _ in includes_in(folder) if header.startswith("jack/")] == []
