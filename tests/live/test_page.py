"""The web page in headless Chromium, against a live daemon."""
import time

import numpy as np
import pytest
import soundfile

from support.browser import Page, errors_of, start_chromium
from support.live import assert_gains, outputs, wait_until
from support.product import ROOT
from support.web import Cable, Web

RED, GREEN, BLUE = "#ff0000", "#00ff00", "#0000ff"
# The green and the blue source stand still, and give the views their scales.
MARKERS = ["--layout", "quad", "--sources", 3, "--set", "/source/*/rolloff 0",
           "--set", f"/source/1/colour \"{RED}\"", "--set", f"/source/2/colour \"{GREEN}\"",
           "--set", f"/source/3/colour \"{BLUE}\"", "--set", "/source/2/xyz -2.5 -2.5 0",
           "--set", "/source/3/xyz 2.5 2.5 0"]
NOISE = np.random.default_rng(1).uniform(-0.1, 0.1, 48000)


@pytest.fixture(scope="module")
def chromium():
    with start_chromium() as driver:
        yield driver


@pytest.fixture
def open_page(chromium):
    pages = []

    def open_one(web, url=None, **options):
        if pages:
            chromium.switch_to.new_window("window")
        pages.append(Page(chromium, url or web.url, **options))
        return pages[-1]

    yield open_one
    for page in pages[:0:-1]:
        page.focus()
        chromium.close()
    chromium.switch_to.window(chromium.window_handles[0])
    # So that it does not look for its daemon at a port that another test may get.
    chromium.get("about:blank")
    assert errors_of(chromium) == []


class Map:
    """From metres to the window's pixels, by where the two markers are drawn."""

    def __init__(self, page, view="plan"):
        green, blue = page.spot(GREEN, view), page.spot(BLUE, view)
        self.centre = (green + blue) / 2
        self.scale = (blue[0] - green[0]) / 5
        self.axes = [0, 1] if view == "plan" else [1, 2]

    def __call__(self, *place):
        return self.centre + self.scale * np.array([*place, 0])[self.axes] * [1, -1]


def wait_for(web, address, *values, within=0.04):
    wait_until(lambda: web.osc.get(address) == pytest.approx(values, abs=within))


def points_of(web):
    return np.reshape([n for n in web.osc.get("/source/1/path/points") if n != "none"], (-1, 4))


def test_dragging_a_source_changes_the_outputs(stage, open_page):
    web = Web(stage, *MARKERS)
    page = open_page(web)
    plan, side = Map(page), Map(page, "side")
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

    page.wait_for_spot(RED, side(1, 1, 0), "side")
    page.drag(np.linspace(side(1, 1, 0), side(1, -1, 0.8), 3))
    wait_for(web, "/source/1/xyz", 1, -1, 0.8)


def test_an_osc_move_shows_and_keys_move_the_selected_source(stage, open_page):
    web = Web(stage, *MARKERS)
    page = open_page(web)
    plan, side = Map(page), Map(page, "side")
    web.daemon.oscsend("/source/1/xyz", "fff", 2, -1, 0.5)
    page.wait_for_spot(RED, plan(2, -1))
    page.wait_for_spot(RED, side(2, -1, 0.5), "side")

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
            const shown = document.querySelectorAll("header *, canvas, #tools *, #tabs *, footer");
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


def test_two_pages_agree(stage, open_page):
    web = Web(stage, *MARKERS)
    first, second = open_page(web), open_page(web, size=(820, 1180))
    upright = Map(second)
    first.focus()
    first.drag(np.linspace(first.spot(RED), Map(first)(-2, 0.5), 3))
    first.type("Master", "-7,5")
    second.focus()
    second.wait_for_spot(RED, upright(-2, 0.5))
    wait_until(lambda: second.control("Master", "input").get_attribute("value") == "-7.5")
    second.press("Panic")
    first.focus()
    wait_until(lambda: first.control("Master mute").get_attribute("aria-pressed") == "true")
    assert web.osc.get("/master/mute") == [1]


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
            const { Mirror } = await import("/page/link/mirror.js");
            const { outlineOf, readPath } = await import("/page/paths/shapes.js");
            const mirror = new Mirror();
            Object.entries(arguments[0]).forEach((entry) => mirror.take(...entry));
            return outlineOf(readPath(mirror, "/source/1/path"));""", told))
        # The first stretch of the points has 62 steps, and is a quarter of the pass.
        steps_per_pass = 480 if len(line) == 481 else 4 * 62
        for step in (7, 45):
            web.osc.send("/source/1/path/seek", step / steps_per_pass)
            wait_for(web, "/source/1/now/xyz", *line[step], within=1e-3)


def test_html_in_names_stays_text(stage, open_page):
    markup = "<img src=x onerror=alert(1)><b>&amp;"
    (stage.folder / "show.yaml").write_text(f"cues: [{{name: '{markup}'}}]")
    (stage.folder / f"{markup}.yaml").write_text("version: 1")
    web = Web(stage, "show.yaml", *MARKERS)
    page = open_page(web)
    page.run("const { fillText } = CanvasRenderingContext2D.prototype; window.written = new Set();"
             "CanvasRenderingContext2D.prototype.fillText = function (...all) {"
             "  written.add(all[0]); fillText.apply(this, all); };")
    for address in ("/source/1/name", "/speaker/1/name"):
        web.osc.send(address, markup)
    web.osc.error_for("/reverb/type", markup)

    page.wait_for_text("footer", f"there is no '{markup}'")
    wait_until(lambda: page.control("Name").get_attribute("value") == markup)
    assert page.control("Selected source").get_attribute("value") == f"1 {markup}"
    wait_until(lambda: page.run("return written.has(arguments[0])", markup[:21] + "…"))
    for tab, count in [("Source", 1), ("Speakers", 1), ("Cues", 3)]:
        page.press(tab)
        wait_until(lambda: page.text("#panel").count(markup) == count)
        assert page.run("return document.querySelectorAll('img, b').length") == 0


def test_the_panels_reach_the_daemon(stage, open_page):
    web = Web(stage, ROOT / "examples" / "concert.yaml", "--dir", ".")
    page = open_page(web)
    page.press("Next")
    page.press("Solo")
    wait_for(web, "/source/2/solo", 1)
    page.wait_for_text("footer", "source solo")
    page.type("File", "nothing.wav")
    page.wait_for_text("#mistake", "there is no file 'nothing.wav'")

    page.press("Room")
    page.type("Depth", "12")
    page.control("Type").send_keys("moorer")
    wait_for(web, "/room/size", 20, 12, 10)
    wait_for(web, "/reverb/type", "moorer")

    web.osc.send("/room/wall/floor", 0.8)
    wait_until(lambda: page.control("8 kHz", "input").get_attribute("value") == "0.3")
    page.type("8 kHz", "0.4")
    wait_for(web, "/room/wall/floor", 0.8, 0.8, 0.9, within=1e-3)

    page.press("Phones")
    page.control("Mode").send_keys("speakers")
    wait_for(web, "/headphones/mode", "speakers")

    page.press("Speakers")
    page.press("Test 2")
    page.wait_for_text("footer", "test noise")
    wait_until(lambda: int(page.control("Level 2").get_attribute("aria-valuenow")) > -40)
    page.press("Test next")
    page.press("Mute 1")
    page.press("Solo 3")
    page.type("Trim 4", "-2.5")
    wait_for(web, "/speaker/4/gain", -2.5)
    assert [web.osc.get(f"/speaker/{rest}") for rest in ("2/test", "3/test", "1/mute", "3/solo")
            ] == [[0], [1], [1], [1]]
    web.daemon.do("/layout", "stereo")
    wait_until(lambda: page.text("#panel").count("Mute") == 2)

    page.press("Cues")
    page.press("2  Far hall")
    page.press("GO   2  Far hall")
    wait_for(web, "/reverb/t60", 5)
    page.type("Scene name", "act 1")
    page.press("act 1")
    web.osc.send("/reverb/t60", 1)
    page.press("Save")
    page.wait_for_text("#panel", "All that is in act 1.yaml will be lost")
    page.press("Recall")
    wait_for(web, "/reverb/t60", 5)

    page.press("Record")
    page.type("Recording name", "take")
    page.press("Record outputs")
    page.wait_for_text("#panel", "take.wav")
    page.press("Stop outputs")
    wait_for(web, "/record/outputs", 0, "")
    web.daemon.finish_loading()
    assert soundfile.info(stage.folder / "take.wav").frames > 0

    page.type("Score name", "moves")
    page.press("Record score")
    page.wait_for_text("footer", "score recording")
    web.osc.send("/source/1/spread", 40)
    page.press("Stop score")
    wait_until(lambda: web.osc.status()["score"] == "idle")
    web.daemon.do("/source/1/spread", 0)
    page.press("moves")
    page.press("Play score")
    wait_for(web, "/source/1/spread", 40)


def test_no_stray_touch_or_slip_turns_the_master_up(stage, open_page):
    web = Web(stage, "--set", "/master/gain -20", "--set", "/master/ceiling -50")
    page = open_page(web)
    fader = page.control("Master", "div")
    middle, width = page.middle_of(fader), fader.size["width"]
    top = middle + [width / 2 - 2, 0]
    page.drag([top])
    page.touch([top, top + 2])
    page.keys("End")
    for slip in ("20", "+60", "loud"):
        page.type("Master", slip)
    page.command("Input.insertText", text="-1")
    page.press("Master dim")
    wait_for(web, "/master/dim", 1)
    assert web.osc.get("/master/gain") == [-20]

    page.drag(np.linspace(top, top - [width / 2, 0], 3))
    wait_until(lambda: web.osc.get("/master/gain")[0] == pytest.approx(-56, abs=4))
    page.drag(np.linspace(top, top - [width, 0], 3))
    wait_for(web, "/master/gain", -144)

    assert "idle" in page.text(".limiter")
    web.osc.send("/master/gain", 0)
    stage.record(np.full(4800, 0.5), *outputs(1))
    page.wait_for_text(".limiter", "dB")


def test_a_fader_starts_from_what_is_heard_and_never_goes_the_wrong_way(stage, open_page):
    web = Web(stage, "--set", "/master/gain -50", "--set", "/speaker/1/gain -50")
    page = open_page(web)
    page.press("Speakers")
    web.osc.send("/master/gain", 0, 600)
    for name, address in [("Master", "/master/gain"), ("Trim 1", "/speaker/1/gain")]:
        middle = page.middle_of(page.control(name, "div"))
        page.drag([middle, middle - [10, 0]])
        page.press("Master dim")
        wait_for(web, address, -51, within=2.5)

    # A cut from elsewhere holds, though a hand is on the fader.
    web.osc.send("/master/gain", -10)
    shown = page.control("Master", "input")
    wait_until(lambda: shown.get_attribute("value") == "-10")
    middle = page.middle_of(page.control("Master", "div"))
    page.fingers("touchStart", middle)
    page.fingers("touchMove", middle - [20, 0])
    wait_for(web, "/master/gain", -15.5, within=1)
    web.osc.send("/master/gain", -40)
    wait_until(lambda: shown.get_attribute("value") == "-40")
    page.fingers("touchMove", middle - [30, 0])
    wait_for(web, "/master/gain", -43, within=1)

    page.fingers("touchStart", middle - [30, 0], page.middle_of(page.control("Panic")))
    wait_for(web, "/master/mute", 1)
    page.fingers("touchEnd")

    # Nor is a panic lost when the mouse slides off it.
    web.osc.send("/master/mute", 0)
    panic = page.middle_of(page.control("Panic"))
    page.drag([panic, panic + [0, 60]])
    wait_for(web, "/master/mute", 1)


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


def test_it_shows_that_the_daemon_is_gone_and_comes_back(stage, open_page):
    web = Web(stage, *MARKERS, "--http-bind", "127.0.0.2")
    page = open_page(web, web.url.split("?")[0], is_online=False)
    page.wait_for_text("#curtain", "Token needed")
    page.type("Token", "not-the-token")
    page.wait_for_text("#curtain", "Wrong token")
    page.type("Token", web.token)
    page.wait_for_daemon()
    plan = Map(page)

    web.daemon.stop()
    page.wait_for_text("#curtain", "No daemon")
    page.keys("ArrowRight")
    web = Web(stage, *MARKERS, "--http-bind", "127.0.0.2", "--set", "/source/1/xyz -1 0 0",
              port=web.port)
    page.wait_for_daemon()
    page.wait_for_spot(RED, plan(-1, 0))
    assert web.osc.get("/source/1/xyz") == [-1, 0, 0]


def test_a_stalled_network_counts_as_gone_and_what_it_held_up_is_not_done(stage, open_page):
    web = Web(stage)
    with Cable(web) as cable:
        page = open_page(web, cable.url)
        middle = page.middle_of(page.control("Master", "div"))
        cable.is_plugged_in.clear()
        page.fingers("touchStart", middle)
        page.fingers("touchMove", middle - [120, 0])
        time.sleep(0.5)
        page.fingers("touchMove", middle - [125, 0])
        assert float(page.control("Master", "div").get_attribute("aria-valuenow")) < -30
        page.fingers("touchEnd")
        page.wait_for_text("#curtain", "No daemon")
        cable.is_plugged_in.set()
        page.wait_for_daemon()
    assert web.osc.get("/master/gain") == [0]
