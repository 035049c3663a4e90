"""OSCQuery, as its proposal has it: the tree over HTTP, and LISTEN over a WebSocket."""
import re

import numpy as np
import pytest

from support.live import wait_until
from support.osc import bundle, decode, message
from support.product import ROOT, recinto
from support.web import Web, methods_of

CONCERT = ROOT / "examples" / "concert.yaml"
JSON_TYPES = {"i": int, "f": float, "s": str}


def test_the_tree_is_the_reference_with_the_values_that_osc_gives(stage):
    web = Web(stage, CONCERT, "--set", "/source/2/path/points 0 1 2 3 4 5 6 7")
    methods = methods_of(web.query("/"))
    rows = re.findall(r"^\| `(\S+)` \|.*\| (.*?)(?: \*[A-Z].*\*)? \|$",
                      recinto("reference").stdout, re.M)
    counts = {"/source": 4, "/speaker": 8, "/group": 32, "/cue": 3, "/meter/source": 4,
              "/meter/out": 8, "/meter/phones": 2, "/meter/file": 4}
    expected = {address.replace("N", str(number + 1)): meaning for address, meaning in rows
                for number in range(counts.get(address.split("/N")[0], 1))}
    assert {path: node["DESCRIPTION"] for path, node in methods.items()} == expected

    for path, node in methods.items():
        for name in ("VALUE", "RANGE", "UNIT", "EXTENDED_TYPE", "CLIPMODE"):
            assert len(node.get(name, node["TYPE"])) == len(node["TYPE"]), (path, name)
        assert ("VALUE" in node) == bool(node["ACCESS"] & 1), path
        if "VALUE" in node:
            assert [type(item) for item in node["VALUE"]] == [JSON_TYPES[t] for t in node["TYPE"]]
            assert node["VALUE"] == pytest.approx(web.osc.get(path), rel=1e-6), path


def test_what_the_tree_calls_writable_takes_its_own_value_and_holds_to_its_range(stage):
    web = Web(stage, "--sources", 1)
    client = web.connect()
    for path, node in methods_of(web.query("/source/1")).items():
        if node["ACCESS"] == 1:
            assert "cannot be set" in client.error_for(path, *node["VALUE"])
        elif node["ACCESS"] == 3:
            client.send(path, *node["VALUE"], tags=node["TYPE"])
            assert client.answers_so_far() == [], path
        if node.get("CLIPMODE") == ["both"] and node["ACCESS"] == 3:
            client.send(path, -1e9)
            assert client.get(path) == pytest.approx([node["RANGE"][0]["MIN"]]), path


def test_nodes_attributes_and_status_codes(stage):
    web = Web(stage, "--name", "hall", "--set", "/source/1/aed 30 0 2.1")
    assert web.query("/source/1/aed") == {
        "FULL_PATH": "/source/1/aed", "ACCESS": 3, "TYPE": "fff", "VALUE": [30, 0, 2.1],
        "DESCRIPTION": "Position. A glide goes round, the shorter way.",
        "RANGE": [{"MIN": -180, "MAX": 180}, {"MIN": -90, "MAX": 90}, {"MIN": 0, "MAX": 10000}],
        "UNIT": ["angle.degree", "angle.degree", "distance.m"],
        "EXTENDED_TYPE": ["azimuth", "elevation", "distance"],
        "CLIPMODE": ["none", "both", "both"], "TAGS": ["glides"],
        "OVERLOADS": [{"TYPE": "ffff", "DESCRIPTION": "With a glide time in seconds."}]}
    assert web.query("/master/gain?VALUE") == {"VALUE": [0]}
    assert web.query("/binaural/eq?RANGE") == {"RANGE": [{"VALS": ["diffuse", "none"]}]}
    assert web.query("/master/?CONTENTS") == {"CONTENTS": web.query("/master")["CONTENTS"]}
    assert web.query("/master?TYPE") == web.query("/master/gain?CONTENTS") == {}
    assert web.query("/cue?ACCESS") == {"ACCESS": 0}
    assert web.query("/sources?ACCESS") == {"ACCESS": 1}
    host = web.query("/anything?HOST_INFO")
    assert (host["NAME"], host["OSC_IP"], host["OSC_PORT"]) == ("hall", *web.osc.daemon)
    assert all(host["EXTENSIONS"][name] for name in ("LISTEN", "PATH_CHANGED", "VALUE", "UNIT"))

    statuses = {"/panic?VALUE": 204, "/master?VALUE": 204, "/master?value": 400, "/mister": 404,
                "/source/17": 404, "/source/0": 404, "/source/01": 404, "/source/N": 404,
                "/source/*/gain": 404, "/speaker/3": 404, "/cue/1": 404, "/master/gain/x": 404,
                "/source/" + "9" * 30: 404, "/" + "a" * 3000: 404, "/%ff": 404, "/page/x.js": 404}
    assert {path: web.request(path).status for path in statuses} == statuses
    assert web.request("/master/gain", "POST").status == 405

    # A button, as OSCQuery's clients press one.
    assert web.query("/panic?TYPE") == {"TYPE": "N"}
    for tag in "NI":
        web.osc.send("/master/mute", 0)
        web.osc.send("/panic", tags=tag)
        assert web.osc.get("/master/mute") == [1]


def test_the_root_is_the_page_for_a_browser_alone(stage):
    web = Web(stage, "--sources", 1)
    page = (ROOT / "daemon" / "web" / "page" / "index.html").read_bytes()
    assert web.request("/", Accept="text/html,*/*;q=0.8").body == page
    assert web.request("/?HTML").body == page
    java = {"Accept": "text/html, image/gif, image/jpeg, */*; q=0.2", "Upgrade": "h2c",
            "Connection": "Upgrade, HTTP2-Settings", "HTTP2-Settings": "AAEAAEAAAAIAAAAB"}
    assert web.request("/", **java).body.startswith(b'{"FULL_PATH":"/"')


def test_listen_gives_the_value_and_then_its_changes_until_ignore(stage):
    web = Web(stage)
    client = web.connect()
    client.listen("/", "/source/1", "/panic", "/source/1/gain", "/meter/limiter")
    assert sorted([client.receive(), client.receive()]) == [["/meter/limiter", 0],
                                                            ["/source/1/gain", 0]]
    web.osc.send("/source/2/gain", -3)
    web.osc.send("/source/1/gain", -6)
    assert decode(client.socket.recv()) == ["/source/1/gain", -6]

    client.command("IGNORE", "/source/1/gain")
    client.send_packet(bundle(message("/source/1/gain", -9), message("/source/1/name", "flûte")))
    client.listen("/source/1/name")
    assert client.receive() == ["/source/1/name", "flûte"]
    assert client.answers_so_far() == []
    assert web.osc.get("/source/1/gain") == [-9]

    client.listen("/source/1/gian")
    assert client.receive() == ["/error", "/source/1/gian",
                                "LISTEN: unknown address; the nearest is /source/1/gain"]
    client.command("HEAR", "/master/gain")
    assert "expected LISTEN or IGNORE" in client.receive()[2]
    for text in ("/master/gain 0", "[]", '{"COMMAND": "LISTEN", "DATA": 1}', "[" * 4000, ""):
        client.socket.send(text)
        assert "expected JSON such as" in client.receive()[2]
    assert client.dump() == web.osc.dump()


def test_patterns_follow_a_new_layout_and_a_glide_is_seen_on_its_way(stage):
    web = Web(stage, "--sources", 2, "--set", "/source/2/gain -30", "--set", "/source/2/send -9")
    client = web.connect("/?BUNDLES")
    client.listen("/speaker/*/out")
    assert [client.receive() for _ in range(2)] == [["/speaker/1/out", 1], ["/speaker/2/out", 2]]
    web.daemon.do("/layout", "quad")
    assert client.until("/speaker/4/out") == [
        ["PATH_CHANGED", "/speaker"], ["PATH_CHANGED", "/meter/out"],
        *([f"/speaker/{number}/out", number] for number in range(1, 5))]
    assert list(web.query("/meter/out")["CONTENTS"]) == ["1", "2", "3", "4"]

    for setting in ("/source/1/xyz", "/source/2/xyz", "/listener/xyz", "/room/size", "/room/offset",
                    "/source/2/gain", "/source/2/send", "/speaker/3/gain", "/reverb/gain",
                    "/headphones/gain", "/master/gain"):
        address = "/now/".join(setting.rsplit("/", 1)).replace("1/now/xyz", "1/now/own")
        start = web.osc.get(setting)
        client.listen(address)
        assert client.until(address)[-1][1:] == start
        client.send(setting, start[0] + 20, *start[1:], 60)
        wait_until(lambda: 0 < client.until(address)[-1][1] - start[0] < 10)
        client.command("IGNORE", address)


def test_listeners_subscribers_and_queries_all_get_the_same_peak(stage):
    web = Web(stage, "--sources", 1)
    clients = [web.connect(), web.connect()]
    for client in clients:
        client.listen("/meter/source/1")
    web.osc.send("/subscribe")
    stage.record(np.full(4800, 0.1), "recinto:out_1")
    for client in (*clients, web.osc):
        wait_until(lambda: client.receive() == ["/meter/source/1", -20, 1])
    wait_until(lambda: web.query("/meter/source/1?VALUE") == {"VALUE": [-20, 1]})


def test_each_rejection_is_streamed_and_stays_valid_json(stage):
    web = Web(stage)
    client = web.connect()
    web.osc.error_for("/before")
    client.listen("/rejected")
    web.osc.send_packet(message(b"/caf\xe9", 1))
    assert [client.receive()[1] for _ in range(2)] == ["/before", "/caf\ufffd"]
    assert web.query("/rejected?VALUE")["VALUE"][0] == "/caf\\xe9"


def test_cues_scenes_scores_and_recordings_can_be_asked_for(stage):
    for name in ("act 10.yaml", "act 2.YML", "a.score", "notes.txt", ".hidden.yaml"):
        (stage.folder / name).write_text("version: 1\n")
    (stage.folder / "folder.yaml").mkdir()
    daemon = stage.daemon(CONCERT, "--dir", ".", "--state", "state.yaml")
    osc = daemon.osc
    assert osc.get("/cue/count") == [3]
    osc.send("/cue/*/name")
    assert [answer[1] for answer in osc.answers_so_far()] == ["Open out", "Far hall", "Cello alone"]
    assert osc.error_for("/cue/4/name") == "the show has no cue 4"
    assert osc.error_for("/meter/out/9") == "the layout has no output 9"
    assert "there is no source 5" in osc.error_for("/meter/source/5")

    wait_until((stage.folder / "state.yaml").exists)
    osc.send("/scene/save", "zenith")
    assert osc.get("/scene/list") == [3, "act 2.YML", "act 10.yaml", "zenith.yaml"]
    listed = recinto("get", "/score/list", "--to", daemon.ports[0])
    assert listed.stdout == "/score/list 1 a.score\n"
    for number in range(300):
        (stage.folder / f"{number:03}{'x' * 240}.score").touch()
    assert [name[:3] for name in osc.get("/score/list")[1:]] == [f"{n:03}" for n in range(250)]

    osc.send("/record/start", "take")
    assert osc.get("/record/outputs")[1] == "take.wav"
    assert osc.get("/record/inputs") == [0, ""]
    osc.send("/record/stop")
    assert osc.get("/record/outputs") == [0, ""]


def test_a_pattern_that_sets_passes_over_readings(stage):
    osc = stage.daemon().osc
    osc.send("/room/*/*", 0.5)
    osc.send("/*/limiter", 0)
    assert osc.answers_so_far() == []
    assert osc.get("/room/wall/left") == [0.5] * 3
    assert osc.get("/master/limiter") == [0]
    assert "cannot be set" in osc.error_for("/meter/out/*", 0)
