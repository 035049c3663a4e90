"""The web page's panels, faders and connection, in headless Chromium against a live daemon."""
import time

import numpy as np
import pytest
import soundfile

from support.live import outputs, wait_until
from support.page import MARKERS, RED, Map, wait_for
from support.product import ROOT
from support.web import Cable, Web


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
    page.wait_for_text("#error", "there is no file 'nothing.wav'")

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


def test_it_shows_that_the_daemon_is_gone_and_comes_back(stage, open_page):
    web = Web(stage, *MARKERS, "--http-bind", "127.0.0.2")
    page = open_page(web, web.url.split("?")[0], is_online=False)
    page.wait_for_text("#overlay", "Token needed")
    page.type("Token", "not-the-token")
    page.wait_for_text("#overlay", "Wrong token")
    page.type("Token", web.token)
    page.wait_for_daemon()
    plan = Map(page)

    web.daemon.stop()
    page.wait_for_text("#overlay", "No daemon")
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
        page.wait_for_text("#overlay", "No daemon")
        cable.is_plugged_in.set()
        page.wait_for_daemon()
    assert web.osc.get("/master/gain") == [0]


def test_it_tells_of_other_nodes_a_missing_jack_server_and_rejoins(empty_stage, open_page):
    empty_stage.start_server()
    page = open_page(Web(empty_stage, "--layout", "quad", "--outputs", "2-3", "--no-connect"))
    page.press("Speakers")
    for words in ["1 · on another node", "2 · not connected", "3 · not connected",
                  "4 · on another node"]:
        page.wait_for_text("#panel", words)
    assert "JACK" not in page.text("header") + page.text("footer")
    empty_stage.kill_server()
    page.wait_for_text("header", "NO JACK SERVER")
    empty_stage.start_server()
    page.wait_for_text("footer", "JACK rejoins 1")
    assert "JACK" not in page.text("header")
