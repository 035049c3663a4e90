"""For tools/bench-nodes. It is here for the tests' private JACK server and recorder."""
import contextlib
import math
import os
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

from support.live import Stage, wait_until
from support.osc import bundle, message
from support.product import BUILD, set_options
from support.sound import noise

PERIOD = 256
CYCLES_OF_LATENCY = 2
MASTER = "10.0.0.1"
# Both play output 33, so that they can be compared with each other too.
NODES = {"left": ("10.0.0.2", range(1, 34)), "right": ("10.0.0.3", range(33, 65))}
# Round the joint between the two.
COMPARED = [26, 30, 32, 33, 35, 39]
SCENE = ["--layout", "ring:64:1.5", "--sources", 2,
         *set_options(["/source/*/method wfs", "/source/1/aed 170 0 3"])]


def run(*command):
    subprocess.run(list(map(str, command)), check=True)


def add_host(stage, name, address):
    """Returns what goes before a command for it to run there."""
    holder = stage.start(["unshare", "--net", "cat"], stdin=subprocess.PIPE)
    network = f"/proc/{holder.pid}/ns/net"
    wait_until(lambda: os.readlink(network) != os.readlink("/proc/self/ns/net"))
    there = ["nsenter", f"--net={network}"]
    run("ip", "link", "add", name, "type", "veth", "peer", "cable", "netns", holder.pid)
    run("ip", "link", "set", name, "master", "switch", "up")
    run(*there, "ip", "address", "add", f"{address}/24", "dev", "cable")
    run(*there, "ip", "link", "set", "cable", "up")
    return there


def start_node(master, node, name):
    address, outputs = NODES[name]
    there = add_host(master, name, address)
    node.server = node.start(
        [*there, "jackd", "--name", node.env["JACK_DEFAULT_SERVER"], "--sync", "-d", "net",
         "-a", MASTER, "-n", name, "-C", 2, "-P", len(outputs), "-l", CYCLES_OF_LATENCY],
        stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    wait_until(node.has_server)
    node.start([*there, BUILD / "recintod", *SCENE, "--outputs", f"{outputs[0]}-{outputs[-1]}",
                "--bind", address, "--allow", f"{MASTER}/32"])
    wait_until(lambda: "playback" in node.tool("jack_lsp", "--connections", "recinto:out"))
    node.tool("jack_connect", "system:capture_1", "recinto:in_1")


def port_of(output):
    name = next(name for name, (_, outputs) in NODES.items() if output in outputs)
    return f"{name}:from_slave_{NODES[name][1].index(output) + 1}"


def steer(whole, seconds, lead_seconds=0.1):
    """Swings the source to and fro across the joint, with the same bundle to each daemon."""
    start = time.time()
    with socket.socket(type=socket.SOCK_DGRAM) as sender:
        for step in range(round(50 * seconds)):
            time.sleep(max(0, start + step / 50 - time.time()))
            packet = bundle(message("/source/1/azim", 180 - 10 * math.cos(step / 25)),
                            at=start + step / 50 + lead_seconds)
            for place in [whole.osc.daemon, *((address, 4001) for address, _ in NODES.values())]:
                sender.sendto(packet, place)


def describe(found, wanted):
    errors = (found - wanted).reshape(len(found) // PERIOD, -1)
    levels = 20 * np.log10(np.maximum(errors.std(axis=1) / wanted.std(), 1e-10))
    return (f"{(~errors.any(axis=1)).sum()} of {len(levels)} periods equal; "
            f"median {np.median(levels):.0f} dB, worst {levels.max():.0f} dB")


def report(title, heard, stretch, latency):
    whole = heard[stretch.start - latency:stretch.stop - latency, :len(COMPARED)]
    slices, shared = heard[stretch, len(COMPARED):-1], heard[stretch, -1]
    print(f"{title:7} against the whole: {describe(slices, whole)}")
    print(f"{'':7} against each other: {describe(slices[:, COMPARED.index(33)], shared)}")


def measure(master):
    whole = master.daemon(*SCENE, "--no-connect")
    recording = master.record(noise(48000), *(f"recinto:out_{output}" for output in COMPARED),
                              *map(port_of, COMPARED), "right:from_slave_1")
    player = master.tool("jack_lsp", "--connections", "recinto:in_1").split()[1]
    for name in NODES:
        master.tool("jack_connect", player, f"{name}:to_slave_1")
    recording.run_for(48000)
    stretches = {"still": recording.settled_stretch(400 * PERIOD)}
    start = recording.frames() + 9600
    steer(whole, 5)
    stretches["moving"] = slice(start, start + 800 * PERIOD)
    recording.run_for(48000)
    stretches["after"] = recording.settled_stretch(400 * PERIOD)
    heard = recording.finish()[1]
    first = stretches["still"].start
    latency = min(range(0, 10 * PERIOD, PERIOD), key=lambda frames: np.abs(
        heard[first:first + 9600, -2] - heard[first - frames:, len(COMPARED) - 1][:9600]).sum())
    print(f"There and back takes {latency} frames, at period {PERIOD}")
    for title, stretch in stretches.items():
        report(title, heard, stretch, latency)


def main():
    run("ip", "link", "add", "switch", "up", "type", "bridge")
    run("ip", "address", "add", f"{MASTER}/24", "dev", "switch")
    with tempfile.TemporaryDirectory() as folder, contextlib.ExitStack() as stages:
        master = stages.enter_context(contextlib.closing(Stage(Path(folder))))
        master.start_server(period=PERIOD, ports=512)
        master.tool("jack_load", "netmanager", "-i", f"-a {MASTER}")
        for name in NODES:
            start_node(master, stages.enter_context(contextlib.closing(Stage(Path(folder)))), name)
        measure(master)


if __name__ == "__main__":
    main()
