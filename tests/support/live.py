"""A private JACK server on the dummy driver, and the processes that join it."""
import contextlib
import os
import re
import signal
import subprocess
import time
import uuid
from pathlib import Path

import numpy as np
import soundfile

from support.osc import Client
from support.product import PATIENCE, program_path, write_sound

CARD = {("out_1", "system:playback_1"), ("out_2", "system:playback_2")}
# Longer than the daemon doubts whether a connection was undone on purpose.
DOUBT_SECONDS = 0.8


def wait_until(condition, seconds=30):
    deadline = time.monotonic() + PATIENCE * seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.01)
    return result


def end(process):
    process.terminate()
    try:
        process.wait(20)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


@contextlib.contextmanager
def held(process):
    process.send_signal(signal.SIGSTOP)
    try:
        yield
    finally:
        process.send_signal(signal.SIGCONT)


def private_environment():
    return {**os.environ, "JACK_DEFAULT_SERVER": f"recinto-test-{uuid.uuid4().hex[:8]}",
            "JACK_NO_START_SERVER": "1", "JACK_NO_AUDIO_RESERVATION": "1"}


class Stage:
    """Owns every process it starts, and ends them in reverse order."""

    def __init__(self, folder):
        self.folder = folder
        self.env = private_environment()
        self.program_path = program_path
        self.prefix = []
        self.processes = []
        self.server = None
        self.is_server_as_new = True

    def start(self, command, env=None, **options):
        process = subprocess.Popen([*self.prefix, *map(str, command)], text=True,
                                   env={**self.env, **(env or {})}, **options)
        self.processes.append(process)
        return process

    def start_server(self, rate=48000, period=128, ports=256, waits=True, channels=2):
        """One that waits is synchronous, with a long timeout: on a busy machine a cycle is late,
        but never lost. It also waits for a client that has been killed, for a minute."""
        self.server = self.start(
            ["jackd", "--name", self.env["JACK_DEFAULT_SERVER"], "--port-max", ports,
             *(["--sync", "--timeout", 5000] if waits else []),
             "-d", "dummy", "-r", rate, "-p", period, "-P", channels],
            stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        wait_until(self.has_server)

    def kill_server(self):
        self.server.kill()
        self.server.wait()

    def connections(self):
        """The daemon's, as pairs of its port's short name and the other port."""
        pairs, own = set(), None
        for line in self.tool("jack_lsp", "--connections").splitlines():
            if not line.startswith(" "):
                own = line
            elif own.startswith("recinto:"):
                pairs.add((own.removeprefix("recinto:"), line.strip()))
        return pairs

    def has_server(self):
        return self.tool("jack_wait", "--check").strip() == "running"

    def tool(self, *command):
        self.is_server_as_new &= command[0] not in ("jack_bufsize", "jack_freewheel")
        return subprocess.run([*self.prefix, *map(str, command)], env=self.env, text=True,
                              check=True, capture_output=True, timeout=30).stdout

    def daemon(self, *arguments, env=None):
        return Daemon(self, arguments, env)

    def record(self, sound, *ports, into="recinto:in_1"):
        return Recording(self, sound, into, ports)

    def end_clients(self):
        """True if that leaves the server running as it was at its start."""
        clients = [process for process in self.processes if process is not self.server]
        for process in reversed(clients):
            if process.stdin is not None and process.poll() is None:
                process.stdin.close()
                with contextlib.suppress(subprocess.TimeoutExpired):
                    process.wait(2)
            end(process)
        self.processes = []
        have_all_left = all(process.returncode == 0 for process in clients)
        is_running = self.server is not None and self.server.poll() is None
        return have_all_left and self.is_server_as_new and is_running

    def close(self):
        self.end_clients()
        if self.server is None:
            return
        end(self.server)
        # A killed jackd keeps its place among the machine's eight, until its name is used again.
        if self.server.returncode < 0:
            self.start_server()
            end(self.server)


class Daemon:
    def __init__(self, stage, arguments, env):
        self.stage = stage
        self.log_path = stage.folder / f"daemon-{len(stage.processes)}.log"
        with open(self.log_path, "w") as log:
            self.process = stage.start(
                [stage.program_path("recintod"), "--osc-port", 0, *arguments], env, stderr=log,
                cwd=stage.folder)
        wait_until(lambda: re.search("ready as|waiting for", self.log())
                   or self.process.poll() is not None)
        self.ports = [int(port) for port in re.findall(r"OSC on .*:(\d+)", self.log())]
        assert self.ports, self.log()
        self.osc = Client(self.ports[0])

    def log(self):
        return self.log_path.read_text()

    def oscsend(self, *words):
        """Returns once the daemon has dealt with it."""
        self.stage.tool("oscsend", "127.0.0.1", self.ports[0], *words)
        self.osc.status()

    def children(self):
        lists = Path(f"/proc/{self.process.pid}/task").glob("*/children")
        return [int(child) for path in lists for child in path.read_text().split()]

    def wait_for_status(self, **wanted):
        wait_until(lambda: wanted.items() <= self.osc.status().items())

    def finish_loading(self):
        self.wait_for_status(loading=0)

    def do(self, *arguments):
        """Sends a message that must be taken, and waits for any loading."""
        self.osc.send(*arguments)
        self.finish_loading()

    def run_for(self, seconds):
        last = self.osc.status()["seconds"] + seconds
        wait_until(lambda: self.osc.status()["seconds"] >= last)

    def kill(self):
        self.process.kill()
        self.process.wait()

    def stop(self):
        self.process.terminate()
        assert self.process.wait(20) == 0, self.log()


class Recording:
    """Plays a sound into a port and records others. Its clock is the frames recorded."""

    def __init__(self, stage, sound, destination, ports):
        self.path = stage.folder / "recording.wav"
        played = write_sound(stage.folder / "played.wav", sound)
        self.process = stage.start(
            [stage.program_path("tests/jack_probe"), played, destination, self.path, *ports],
            # ThreadSanitizer cannot see JACK hand a buffer from its one client to its other.
            {"TSAN_OPTIONS": "report_bugs=0"}, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self.process.stdout.readline()

    def ask(self):
        print(file=self.process.stdin, flush=True)
        return self.process.stdout.readline().split()

    def frames(self):
        return int(self.ask()[0])

    def frame_at(self, when, rate=48000):
        """The frame that belongs to a time of the system's clock, which should be near."""
        return (when - float(self.ask()[1])) * rate

    def run_for(self, frames):
        last = self.frames() + frames
        wait_until(lambda: self.frames() >= last)

    def settled_stretch(self, frames=4800):
        """Lets smoothing and crossfades end, then records a stretch and returns its slice."""
        self.run_for(9600)
        start = self.frames()
        self.run_for(frames)
        return slice(start, start + frames)

    def finish(self):
        """Returns what was played, and the recorded ports."""
        self.process.stdin.close()
        assert self.process.wait(20) == 0
        channels = soundfile.read(self.path)[0]
        return channels[:, 0], channels[:, 1:]


def outputs(count):
    return [f"recinto:out_{number}" for number in range(1, count + 1)]


def assert_gains(played, heard, gains):
    """Sample for sample, which leaves no room for latency."""
    assert played.std() > 0.01
    assert np.abs(heard - np.outer(played, gains)).max() < 1e-5


def play_through(daemon, recording, changes):
    """Sends each list of settings in turn, and returns a settled stretch for each."""
    stretches = []
    for settings in changes:
        for setting in settings:
            daemon.osc.send(*setting.split())
        daemon.finish_loading()
        recording.run_for(14400)
        stretches.append(recording.settled_stretch())
    return stretches
