"""Builds for the code of tools/compare-commit to work on."""
import shlex

from compatibility.builds import Build
from compatibility.scenes import write_scene_files
from support.product import PROGRAMS


def build_under_test(folder):
    write_scene_files(folder)
    return Build("the checkout", PROGRAMS, folder)


def altered_build(folder, script):
    """The build under test, but its `recinto` is a shell script, in which $REAL is the real one."""
    programs = folder / "programs"
    programs.mkdir(parents=True)
    (programs / "recintod").symlink_to(PROGRAMS / "recintod")
    real = shlex.quote(str(PROGRAMS / "recinto"))
    (programs / "recinto").write_text(f"#!/bin/bash\nset -o pipefail\nREAL={real}\n{script}\n")
    (programs / "recinto").chmod(0o755)
    write_scene_files(folder)
    return Build("the altered build", programs, folder)
