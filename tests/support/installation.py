"""What `meson install` makes of the build that is under test."""
import subprocess

from support.product import BUILD

PREFIX = "/usr/local"


def install_under(folder):
    """Returns what stands for the prefix there."""
    subprocess.run(["meson", "install", "-C", BUILD, "--no-rebuild", "--quiet",
                    "--destdir", folder], check=True, timeout=120)
    return folder / PREFIX.lstrip("/")
