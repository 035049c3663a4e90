"""The web page's stage and its paths, in headless Chromium against a live daemon."""
import time

import numpy as np
import pytest

from support.live import assert_gains, outputs, wait_until
from support.page import MARKERS, RED, Map, wait_for
from support.web import Cable, Web

NOISE = np.random.default_rng(1).uniform(-0.1, 0.1, 48000)


def points_of(web):
    return np.reshape([n for n in web.osc.get("/source/1/path/points") if n != "none"], (-1, 4))


def test_dragging_a_source_changes_the_outputs(stage, open_page):
    web = Web(stage, *MARKERS)
    page = open_page(web)
    plan, side = Map(page), Map(page, "side-view")
    recording = stage.record(NOISE, *outputs(4))
    in_front = recording.settled_stretch()

    page.drag(np.linspace(page.spot(RED), plan(-1, -1), 4))
    wait_for(web, "/source/1/now/xyz", -1, -1, 0)
    by_mouse = recording.settled_stretch()

    page.wait_for_spot(RED, plan(-1, -1))
    page.touch(np.linspace(plan(-1, -1), plan(1, 1), 4), np.linspace(plan(2.5, 2.5), plan(2, 0), 4))
    wait_for(web, "/source/1/now/xyz", 1, 1, 0)
    wait_for(web, "/source/3/xyz", 2, 0, 0)
    by_finger = recording.settled_stretch()

    played, heard = recording.finish()
    assert_gains(played[in_front], heard[in_front], [0.5 ** 0.5, 0.5 ** 0.5, 0, 0])
    for stretch, gains in [(by_mouse, [0, 0, 1, 0]), (by_finger, [0, 1, 0, 0])]:
        assert heard[stretch].std(0) / played[stretch].std() == pytest.approx(gains, abs=0.05)

    page.wait_for_spot(RED, side(1, 1, 0), "side-view")
    page.drag(np.linspace(side(1, 1, 0), side(1, -1, 0.8), 3))
    wait_for(web, "/source/1/xyz", 1, -1, 0.8)


def test_an_osc_move_shows_and_keys_move_the_selected_source(stage, open_page):
    web = Web(stage, *MARKERS)
    page = open_page(web)
    plan, side = Map(page), Map(page, "side-view")
    web.daemon.oscsend("/source/1/xyz", "fff", 2, -1, 0.5)
    page.wait_for_spot(RED, plan(2, -1))
    page.wait_for_spot(RED, side(2, -1, 0.5), "side-view")

    page.keys("ArrowLeft", "ArrowLeft", "ArrowUp", "PageDown")
    page.keys("ArrowUp", shift=True)
    wait_for(web, "/source/1/xyz", 1.8, 0.1, 0.4, within=1e-6)

    # A tap that is a little off selects, and moves nothing.
    page.touch([plan(-2.5, -2.5) + 8, plan(-2.5, -2.5) + 10])
    wait_until(lambda: page.control("Selected source").get_attribute("value") == "2")
    page.keys("ArrowRight")
    wait_for(web, "/source/2/xyz", -2.4, -2.5, 0, within=1e-6)
    web.osc.send("/source/1/xyz", 0, -2, 0)
    page.wait_for_spot(RED, plan(0, -2))


def test_trails_and_image_sources_are_where_they_belong_and_all_fits_a_tablet(stage, open_page):
    web = Web(stage, *MARKERS, "--set", "/room/size 6 8 4", "--set", "/room/offset 0.25 0 0",
              "--set", "/room/order 2", "--set", "/source/1/xyz -1 1.5 0")
    page = open_page(web)
    plan = Map(page)
    web.osc.send("/source/1/xyz", 1, 1.5, 0)
    wait_until(lambda: page.redness(plan(-0.3, 1.5)) > 10)
    page.press("Trails")
    wait_until(lambda: page.redness(plan(-0.3, 1.5)) < 5)

    # One finger of this pinch is on a source.
    page.touch([plan(1, 1.5), plan(0.5, 1.5)], [plan(-1, 1.5), plan(-0.5, 1.5)])
    wait_until(lambda: Map(page).scale == pytest.approx(plan.scale / 2, rel=0.05))
    assert web.osc.get("/source/1/xyz") == [1, 1.5, 0]

    page.press("Image sources")
    wait_until(lambda: Map(page).scale < plan.scale / 3)
    plan = Map(page)
    for image in [(5.5, 1.5), (-6.5, 1.5), (1, 6.5), (1, -9.5), (5.5, 6.5)]:
        assert page.redness(plan(*image)) > 50, image

    for size in [(1024, 768), (768, 1024)]:
        page.resize(*size)
        page.press("Speakers")
        assert page.run("""
            const shown = document.querySelectorAll(
                "header *, canvas, #toolbar *, #tabs *, footer");
            const panel = document.getElementById("panel");
            return panel.scrollWidth <= panel.clientWidth && [...shown].every((element) => {
              const { right, bottom } = element.getBoundingClientRect();
              return right < innerWidth + 1 && bottom < innerHeight + 1;
            });"""), size


def test_the_listener_the_loudspeakers_levels_and_the_daemons_health_show(stage, open_page):
    web = Web(stage, *MARKERS)
    page = open_page(web)
    plan = Map(page)
    web.osc.send("/listener/xyz", 0.5, -0.5, 0)
    outline = "#8794a3"
    wait_until(lambda: (np.abs(page.pixels(outline) - plan(0.5, -0.5)).max(1) < 12).any())

    # A beam is green, and lies between its loudspeaker and the centre.
    left, right = (plan(side * 2 ** 0.5, 2 ** 0.5) + [-side * 11, 11] for side in (-1, 1))
    web.osc.send("/speaker/2/test", 1)
    wait_until(lambda: page.redness(right) < -20)
    assert page.redness(left) > -10

    wait_until(lambda: page.text(".load output") == f"{int(web.osc.status()['load'] + 0.5)} %")
    wait_until(lambda: page.text(".xruns output") == str(web.osc.status()["xruns"]))


def test_a_drawn_path_plays_and_can_be_edited(stage, open_page):
    web = Web(stage, *MARKERS)
    page = open_page(web)
    plan = Map(page)
    page.press("Path")
    page.press("Draw")
    angles = np.linspace(0, 2 * np.pi, 25)
    page.drag([plan(1.6 * np.sin(angle), 1.6 * np.cos(angle)) for angle in angles],
              time.time() + np.linspace(0, 1.2, 25))
    drawn = wait_until(lambda: points_of(web).tolist())
    assert drawn[0][1:] == drawn[-1][1:] and drawn[-1][0] == pytest.approx(1.2, abs=0.05)
    assert web.osc.get("/source/1/path/mode") == ["loop"]

    recording = stage.record(NOISE, *outputs(4))
    page.press("Play")
    wait_for(web, "/source/1/path/play", 1)
    recording.run_for(24000)
    start = recording.frames()
    while recording.frames() < start + 72000:
        assert web.osc.get("/source/1/now/aed")[1:] == pytest.approx([0, 1.6], abs=0.1)
        time.sleep(0.02)
    loudest = recording.finish()[1][start:start + 72000].reshape(-1, 2400, 4).std(1).argmax(1) + 1
    assert "".join(map(str, loudest[np.diff(loudest, prepend=0) != 0]))[:5] in "1243" * 2

    page.press("Pause")
    page.drag(np.linspace(plan(0, 1.6), plan(0, 2.6), 3))
    wait_until(lambda: points_of(web)[[0, -1], 2] == pytest.approx([2.6, 2.6], abs=0.04))
    page.type("Point 2 z", "1")
    wait_until(lambda: points_of(web)[1, 3] == 1)
    page.press("Remove point 3")
    wait_until(lambda: len(points_of(web)) == len(drawn) - 1)
    for _ in range(3):
        page.press("Undo")
    wait_until(lambda: points_of(web).tolist() == drawn)

    page.press("Clear")
    wait_for(web, "/source/1/path/points", "none")
    page.press("Add points")
    for place in [(-2, 0), (2, 0), (2, -2), (0, 0)]:
        page.drag([plan(*place)])
    wait_until(lambda: len(points_of(web)) == 4)
    assert points_of(web)[:, 1:3] == pytest.approx(np.array([(-2, 0), (0, 0), (2, 0), (2, -2)]),
                                                   abs=0.2)


def test_the_line_that_the_page_draws_is_where_the_daemon_goes(stage, open_page):
    """The one test that calls into the page's modules, since they repeat the daemon's maths."""
    web = Web(stage, "--sources", 1, "--set", "/smoothing 0", "--set", "/source/1/path/duration 1")
    page = open_page(web)
    shared = {"scale": [1.5, 0.5, 2], "ypr": [30, 20, -50], "shift": [1, 0, -1], "turns": [-2],
              "spiral": [1, 3, 0, 1], "ratios": [2, 3, 1], "phases": [10, 20, 30], "active": [1]}
    points = [0, 0, 0, 1, 1, 200, 40, 2, 3, 250, 10, 3, 4, 360, 0, 1]
    for settings in [*({"shape": [shape]} for shape in ("circle", "spiral", "lissajous")),
                     *({"shape": ["points"], "points": points, "curve": ["spline"], "form": ["aed"],
                        "mode": [mode]} for mode in ("loop", "once"))]:
        told = {f"/source/1/path/{name}": values for name, values in {**shared, **settings}.items()}
        for address, values in told.items():
            web.osc.send(address, *values)
        line = np.array(page.run("""
            const { Store } = await import("/page/network/store.js");
            const { outlineOf, readTrajectory } = await import("/page/trajectory/shapes.js");
            const store = new Store();
            Object.entries(arguments[0]).forEach((entry) => store.set(...entry));
            return outlineOf(readTrajectory(store, "/source/1/path"));""", told))
        # The first stretch of the points has 62 steps, and is a quarter of the pass.
        steps_per_pass = 480 if len(line) == 481 else 4 * 62
        for step in (7, 45):
            web.osc.send("/source/1/path/seek", step / steps_per_pass)
            wait_for(web, "/source/1/now/xyz", *line[step], within=1e-3)


def test_no_gesture_makes_a_source_leap_or_takes_anothers_path(stage, open_page):
    web = Web(stage, *MARKERS, "--set", "/source/1/arm/xyz 0 1 0")
    page = open_page(web)
    plan = Map(page)
    page.drag([plan(0, 2), plan(0.5, 2)])
    wait_for(web, "/source/1/now/xyz", 0.5, 2, 0)

    page.press("Next")
    web.osc.send("/source/2/xyz", 2, -2.5, 0, 600)
    page.wait_for_text("#panel", "input not connected")
    wait_until(lambda: page.control("Distance", "input").get_attribute("value"))
    page.keys("ArrowUp")
    wait_for(web, "/source/2/xyz", -2.5, -2.4, 0, within=0.2)

    web.osc.send("/source/2/path/points", 0, -1, -1, 0, 5, 1, -1, 0)
    page.press("Path")
    page.control("Point 2")
    page.fingers("touchStart", plan(1, -1))
    page.fingers("touchMove", plan(1, -2))
    page.fingers("touchStart", plan(1, -2), plan(2.5, 2.5))
    page.fingers("touchEnd")
    wait_for(web, "/source/2/path/points", 0, -1, -1, 0, 5, 1, -2, 0)
    assert web.osc.get("/source/3/path/points") == ["none"]

    undo = page.control("Undo")
    web.osc.send("/source/2/path/points", 0, 1, 1, 1)
    wait_until(lambda: not undo.is_enabled())


def test_a_move_that_ends_before_the_daemon_has_answered_is_not_lost(stage, open_page):
    """The page has to ask where a source is when it is selected, and a network can be slow."""
    web = Web(stage, *MARKERS)
    with Cable(web) as cable:
        page = open_page(web, cable.url)
        plan = Map(page)
        cable.is_plugged_in.clear()
        page.drag([plan(2.5, 2.5), plan(2, 1)])
        page.keys(",", "ArrowUp", "ArrowUp")
        cable.is_plugged_in.set()
        wait_for(web, "/source/3/xyz", 2, 1, 0)
        wait_for(web, "/source/2/xyz", -2.5, -2.3, 0)
