"""What the tests of the web page share: a scene to find on its stage, and a way to wait."""
import numpy as np
import pytest

from support.live import wait_until

RED, GREEN, BLUE = "#ff0000", "#00ff00", "#0000ff"
# The green and the blue source stand still, and give the views their scales.
MARKERS = ["--layout", "quad", "--sources", 3, "--set", "/source/*/rolloff 0",
           "--set", f"/source/1/colour \"{RED}\"", "--set", f"/source/2/colour \"{GREEN}\"",
           "--set", f"/source/3/colour \"{BLUE}\"", "--set", "/source/2/xyz -2.5 -2.5 0",
           "--set", "/source/3/xyz 2.5 2.5 0"]


class Map:
    """From metres to the window's pixels, by where the two markers are drawn."""

    def __init__(self, page, view="top-view"):
        green, blue = page.spot(GREEN, view), page.spot(BLUE, view)
        self.centre = (green + blue) / 2
        self.scale = (blue[0] - green[0]) / 5
        self.axes = [0, 1] if view == "top-view" else [1, 2]

    def __call__(self, *place):
        return self.centre + self.scale * np.array([*place, 0])[self.axes] * [1, -1]


def wait_for(web, address, *values, within=0.04):
    wait_until(lambda: web.osc.get(address) == pytest.approx(values, abs=within))
