"""Other systems' messages, from the packet to the sound."""
import math

import pytest

from support.live import assert_gains, outputs
from support.osc import Client, TcpClient, bundle, message
from support.sound import noise

PLACES = {"front": [0, 0], "right": [90, 0], "back": [180, 0], "left": [-90, 0], "up": [0, 90],
          "down": [0, -90]}
HALF = 0.5 ** 0.5
QUARTER_TURN = math.pi / 2


@pytest.fixture
def hear(stage):
    """Sends each case's packets, and checks where source 1 is then heard. The dialects take turns
    on two ports."""
    speakers = [{"aed": [*place, 2]} for place in PLACES.values()]
    (stage.folder / "show.yaml").write_text(str({"sources": 2, "speaker": speakers}))
    daemon = stage.daemon("show.yaml", "--osc-port", 0, "--set", "/source/*/air 0")
    senders = [daemon.osc, Client(daemon.ports[1]), TcpClient(daemon.ports[1])]
    recording = stage.record(noise(4800), *outputs(len(PLACES)))

    def check(*cases):
        ends = []
        for index, (*packets, _) in enumerate(cases):
            sender = senders[index % len(senders)]
            for packet in packets:
                sender.send_packet(packet)
            assert sender.answers_so_far() == []
            recording.run_for(2400)
            ends.append(recording.frames())
        played, heard = recording.finish()
        for end, (*packets, gains) in zip(ends, cases):
            gains = {gains: 1} if isinstance(gains, str) else gains
            print(packets)
            assert_gains(played[end - 256:end], heard[end - 256:end],
                         [gains.get(name, 0) for name in PLACES])
        daemon.stop()

    return check


def test_adm_osc(hear):
    hear((message("/adm/obj/1/azim", 90.0), "left"),
         (message("/adm/obj/2/azim", -90.0), "left"),
         (message("/adm/obj/1/elev", 90.0), "up"),
         (message("/adm/obj/1/aed", -90.0, 0.0, 7.0), "right"),
         (message("/adm/obj/1/xyz", -1.0, 0.0, 0.0), "left"),
         (message("/adm/obj/1/xy", 0.0, -1.0), "back"),
         (message("/adm/obj/1/y", 0.0), message("/adm/obj/1/z", 1.0), "up"),
         (message("/adm/obj/1/z", 0.0), message("/adm/obj/1/x", 1.0), "right"),
         (message("/adm/obj/*/gain", 0.5), {"right": 0.5}),
         (message("/adm/obj/1/gain", 1.0), message("/adm/obj/*/dmax", 10.0), "right"),
         (message("/adm/obj/1/dref", 0.25), {"right": 0.25}),
         (message("/adm/obj/1/dist", 0.5), {"right": 0.5}),
         (message("/adm/lis/xyz", 0.75, 0.0, 0.0), "left"),
         (message("/adm/lis/ypr", 90.0, 0.0, 0.0), "front"),
         (message("/adm/lis/ypr", 90.0, 90.0, 0.0), "down"),
         (message("/adm/lis/ypr", 0.0, 0.0, 90.0), "down"),
         (message("/adm/obj/1/mute", 1), {}))


def test_spatgris(hear):
    def serv(*arguments):
        return message("/spat/serv", *arguments)

    hear((serv("deg", 1, -90.0, 0.0, 1.0, 0.0, 0.0), "left"),
         (serv("deg", 2, 90.0, 0.0, 1.0, 0.0, 0.0), "left"),
         (serv("deg", 1.0, 0.0, 90.0, 1.0, 0.0, 0.0), "up"),
         (serv("pol", 1, QUARTER_TURN, 0.0, 2.0, 0.0, 0.0), {"right": 0.5}),
         (serv("pol", 1, 0.0, 0.0, -1.0, 0.0, 0.0), "back"),
         (serv("car", 1, -1.0, 0.0, 0.0, 0.0, 0.0), "left"),
         (serv("car", 1, 0.0, 0.0, 1.0, 0.0, 0.0), "up"),
         (serv("clr", 1), {}),
         (serv(0, -QUARTER_TURN, QUARTER_TURN, 0.0, 0.0, 0.3, 0.0), "left"),
         (serv(1, QUARTER_TURN, QUARTER_TURN, 0.0, 0.0, 1.0, 0.0), "left"),
         (serv(0, 0.0, 0.0, 0.0, 0.0, 1.0), "up"),
         (serv("reset", 0), {}),
         (serv("deg", 1, 0.0, 0.0, 1.0, 1.0, 1.0), dict.fromkeys(PLACES, 6 ** -0.5)))


def test_head_trackers(hear):
    """By default they turn the scene as the IEM SceneRotator does, by Rz(yaw) Ry(pitch) Rx(roll)
    with x to the front and y to the left."""
    hear((message("/SceneRotator/ypr", 90.0, 0.0, 0.0), "left"),
         (message("/SceneRotator/yaw", 0), message("/SceneRotator/pitch", 90), "down"),
         (message("/source/1/azim", -90), message("/ypr", 0.0, 0.0, 90.0), "up"),
         (message("/pitch", 90.0), "front"),
         (message("/yaw", 90.0), "left"),
         (message("/SceneRotator/quaternions", HALF, 0.0, 0.0, HALF), "back"),
         (message("/quaternion", HALF, HALF, 0.0, 0.0), "up"),
         (message("/source/1/azim", 0), message("/qx", 0.0), message("/qy", HALF), "down"),
         (message("/tracker/mode", "head"), message("/ypr", 90.0, 0.0, 0.0), "right"),
         (message("/tracker/flip/yaw", 1), message("/ypr", 90.0, 0.0, 0.0), "left"),
         (message("/listener/recentre"), "front"),
         (message("/ypr", 0.0, 0.0, 0.0), "right"),
         (message("/listener/centre", 0, 0, 0), message("/ypr", 0.0, 90.0, 0.0), "up"),
         (message("/tracker/flip/pitch", 1), message("/quat", HALF, 0.0, HALF, 0.0), "down"),
         (message("/tracker/flip/roll", 1), message("/xyzypr", 1, -1, 0, 0, 0, 90), "up"))


def test_adm_queries_and_what_a_console_gets_away_with(stage):
    console = Client(0)
    daemon = stage.daemon("--sources", 2, "--adm-reply-port", console.port)
    osc = daemon.osc
    for name, values in [("obj/2/dmax", [8]), ("obj/2/aed", [30, -10, 0.5]), ("obj/2/azim", [-20]),
                         ("obj/2/elev", [5]), ("obj/2/dist", [0.25]), ("obj/2/w", [0.5]),
                         ("obj/2/xyz", [0.5, -0.25, 1]), ("obj/2/xy", [0, 1]), ("obj/2/x", [-1]),
                         ("obj/2/y", [0.5]), ("obj/2/z", [0]), ("obj/2/gain", [2]),
                         ("obj/2/gain", [0]), ("obj/2/dref", [0]), ("obj/2/dref", [0.5]),
                         ("obj/2/mute", [1]), ("obj/2/name", ["drums"]), ("lis/xyz", [0, 0.5, 0]),
                         ("lis/ypr", [10, 20, 30]), ("env/change", ["act two"])]:
        osc.send(f"/adm/{name}", *values)
        assert osc.get(f"/adm/{name}") == pytest.approx(values)
        assert console.receive() == pytest.approx([f"/adm/{name}", *values])
    assert osc.get("/source/2/radius") + osc.get("/source/2/xyz") == [4, -8, 4, 0]
    osc.send("/adm/obj/*/dmax")
    assert osc.answers_so_far() == [["/adm/obj/1/dmax", 1], ["/adm/obj/2/dmax", 8]]

    osc.send_packet(bundle(message("/adm/config/obj/1/cartesian", 1),
                           *[message(f"/adm/obj/{n}/x", 0.5) for n in (1, 3, 2)],
                           message("/spat/serv", "colour", 0, 0xFF8800FF, tags="sir")))
    assert osc.receive() == ["/error", "/adm/obj/3/x", "there is no source 3; expected 1 to 2"]
    assert osc.get("/source/1/x") + osc.get("/source/2/x") == [0.5, 4]
    assert osc.get("/source/1/colour") == ["#ff8800"]

    before = osc.dump()
    for *packet, words in [("/adm/obj/1/xyz", 1.0, math.nan, 0.0, "NaN"),
                           ("/adm/obj/1/aed", 1.0, "three numbers"),
                           ("/adm/obj/1/width", 1.0, "dref dmax"),
                           ("/spat/serv", "deg", 1, 0.0, "AZIMUTH"), ("/spat/serv", "ZENITH"),
                           ("/spat/serv", "alg", 1, "sphere", "dome"), ("/ypr", 1, "roll")]:
        assert words in osc.error_for(*packet)
    assert osc.dump() == before
    daemon.stop()
