"""Ports, connections, and what the daemon says when it cannot run."""
import http.client
import itertools
import re
import shlex
import signal
import subprocess

import numpy as np
import pytest

from support.live import outputs, wait_until
from support.osc import Client
from support.product import ROOT, recinto


def refusal(stage, *arguments):
    return recinto(*arguments, program="recintod", status=1, env=stage.env).stderr


def test_ports_are_named_and_connected_to_the_sound_card(stage):
    daemon = stage.daemon("--layout", "quad", "--sources", 2)
    assert stage.tool("jack_lsp", "--connections", "recinto").split() == [
        "recinto:in_1", "recinto:in_2", "recinto:out_1", "system:playback_1", "recinto:out_2",
        "system:playback_2", "recinto:out_3", "recinto:out_4", "recinto:phones_1",
        "recinto:phones_2"]
    assert "4 outputs and the sound card 2" in daemon.log()
    daemon.stop()


def test_name_server_no_connect_and_a_second_port(stage):
    daemon = stage.daemon("--name", "hall", "--server", stage.env["JACK_DEFAULT_SERVER"],
                          "--no-connect", "--osc-port", 0,
                          env={"JACK_DEFAULT_SERVER": "recinto-test-none"})
    ports = stage.tool("jack_lsp", "--connections", "hall")
    assert "hall:in_16" in ports and "system" not in ports
    assert "on 127.0.0.1:" in daemon.log()
    assert Client(daemon.ports[1]).get("/sources") == [16]
    daemon.stop()


def test_no_server(empty_stage):
    message = refusal(empty_stage, "--osc-port", 0)
    assert "no JACK server" in message and "jackd -d" in message and message.count("\n") == 1


def test_the_port_or_the_name_is_taken(stage):
    daemon = stage.daemon()
    message = refusal(stage, "--name", "second", "--osc-port", daemon.ports[0])
    assert f"port {daemon.ports[0]} is already in use" in message and "--osc-port" in message
    assert "--name" in refusal(stage, "--osc-port", 0)
    daemon.stop()


def test_a_bad_show_stops_it_before_any_sound(stage):
    (stage.folder / "show.yaml").write_text("master: {gain: 100}")
    assert "show.yaml:1:" in refusal(stage, stage.folder / "show.yaml", "--osc-port", 0)


def test_a_layout_that_jack_has_no_room_for_is_refused(empty_stage):
    empty_stage.start_server(ports=32)
    assert "--port-max" in refusal(empty_stage, "--layout", "ring:64", "--osc-port", 0)
    daemon = empty_stage.daemon()
    daemon.osc.send("/layout", "ring:64")
    assert "--port-max" in daemon.osc.receive()[2]
    assert daemon.osc.get("/layout") == ["stereo"]
    assert "out_3" not in empty_stage.tool("jack_lsp")
    daemon.stop()


@pytest.mark.unsanitised("tools/run makes its own build")
def test_tools_run_plays_the_demo_and_cleans_up(stage):
    script = stage.start([ROOT / "tools" / "run", "--layout", "quad", "--osc-port", 0,
                          "--http-port", 0],
                         stdout=subprocess.PIPE, cwd=stage.folder)
    text = "".join(itertools.takewhile(lambda line: "Ctrl-C" not in line, script.stdout))
    suggested = re.findall(r"^    (\S.*)", text, re.M)
    answers = [subprocess.check_output(shlex.split(line), cwd=stage.folder) for line in suggested]
    assert answers == [b"", b"/source/1/aed -90 0 1\n"]

    page = http.client.HTTPConnection(re.search(r"See the stage at http://(\S+)/", text)[1])
    page.request("GET", "/?HTML")
    assert b"<title>Recinto</title>" in page.getresponse().read()

    osc = Client(int(suggested[0].split()[2]))
    first = osc.get("/source/2/azim")
    wait_until(lambda: osc.get("/source/2/azim") != first)
    recording = stage.record(np.zeros(100), *outputs(4), into="recinto:in_16")
    recording.run_for(24000)
    assert 0.01 < np.abs(recording.finish()[1]).max() < 0.3

    script.send_signal(signal.SIGTERM)
    assert script.wait(20) == 0
    assert "recinto" not in stage.tool("jack_lsp")


def test_once_it_is_ready_it_has_its_readings(empty_stage):
    empty_stage.start_server(rate=16000, period=4096)
    daemon = empty_stage.daemon("--set", "/source/1/xyz 2 3 0")
    assert daemon.osc.get("/source/1/now/xyz") == [2, 3, 0]
    daemon.stop()
