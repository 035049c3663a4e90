"""How each program is started, what its ports are called, and how its sources are moved."""
import contextlib
import math
import re
import socket
import struct
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Protocol

import numpy as np
import soundfile

from comparison.stage import RATE, Process, Stage

SSR_DATA = Path("/usr/share/ssr/impulse_responses")
# Nothing else is in this network namespace.
SSR_PORT = 4711
VISIT_SECONDS = 0.05
RING_METRES = 1.5
GOLDEN_RATIO = (1 + math.sqrt(5)) / 2

# To the right and to the front, in metres.
Position = tuple[float, float]
Mover = Callable[[Sequence[Position]], None]


@dataclass(frozen=True)
class Work:
    """What both sides of a comparison do."""
    sources: int
    loudspeakers: int = 0  # on a ring; none means headphones
    moves: bool = False
    metres: float = 2
    level: float = 0.005
    response_seconds: float = 0  # of a convolution, whose one source has no place

    @property
    def outputs(self) -> int:
        return self.loudspeakers or 2

    def places(self, seconds: float = 0) -> list[Position]:
        """Each circles at its own speed, a quarter to three quarters of a turn a second. The first
        is the fastest, and neighbours differ, so that they never bunch together."""
        speeds = [0.75 - (index * GOLDEN_RATIO % 1) / 2 for index in range(self.sources)]
        angles = [math.tau * (index / self.sources + speed * seconds) + 0.3
                  for index, speed in enumerate(speeds)]
        return [(self.metres * math.sin(angle), self.metres * math.cos(angle)) for angle in angles]


@dataclass(frozen=True)
class Running:
    process: Process
    client: str
    # For each output, how far to the right it is, from -1 to 1.
    sides: Sequence[float]
    place: Mover


class Contender(Protocol):
    @property
    def name(self) -> str: ...

    def running(self, stage: Stage, work: Work) -> contextlib.AbstractContextManager[Running]: ...


def sides_of(work: Work, turn_deg: float) -> list[float]:
    """`turn_deg` is the way that the ring is numbered: 360 is clockwise."""
    if not work.loudspeakers:
        return [-1, 1]
    return [math.sin(math.radians(turn_deg * number / work.loudspeakers))
            for number in range(work.loudspeakers)]


def wait_for_ports(stage: Stage, name: str, process: Process, client: str, work: Work) -> None:
    wanted = {f"{client}:in_{work.sources}", f"{client}:out_{work.outputs}"}
    stage.wait_for(name, process, lambda: wanted <= set(stage.ask("jack_lsp")))


def write_response(stage: Stage, work: Work) -> Path:
    """Noise that decays by 60 dB, unlike in each channel."""
    path = stage.folder / "response.wav"
    frames = round(work.response_seconds * RATE)
    noise = np.random.default_rng(1).standard_normal((frames, work.outputs))
    decay = np.logspace(-2, -5, frames)[:, np.newaxis]
    soundfile.write(path, noise * decay, RATE, subtype="FLOAT")
    return path


@contextlib.contextmanager
def connection_to(port: int) -> Iterator[socket.socket]:
    """What comes back is read and dropped, or SSR would keep it."""
    def drain() -> None:
        with contextlib.suppress(OSError):
            while link.recv(1 << 20):
                pass

    with socket.create_connection(("127.0.0.1", port)) as link:
        link.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        reader = threading.Thread(target=drain)
        reader.start()
        try:
            yield link
        finally:
            with contextlib.suppress(OSError):
                link.shutdown(socket.SHUT_RDWR)
            reader.join()


def osc_position(number: int, position: Position) -> bytes:
    """With its length in front, as on TCP."""
    address = f"/source/{number}/xyz".encode()
    message = address + bytes(4 - len(address) % 4) + b",fff\0\0\0\0"
    message += struct.pack(">3f", *position, 0)
    return struct.pack(">i", len(message)) + message


@dataclass(frozen=True)
class Recinto:
    settings: Sequence[str] = ()
    threads: int = 1
    environment: Mapping[str, str] = field(default_factory=dict)
    name: str = "recintod"

    def command(self, stage: Stage, work: Work) -> list[object]:
        layout = f"ring:{work.loudspeakers}:{RING_METRES}" if work.loudspeakers else "headphones"
        settings = [*self.settings, *(f"/source/{number}/xyz {x} {y} 0"
                                      for number, (x, y) in enumerate(work.places(), 1))]
        if work.response_seconds:
            settings += [f"/reverb/file {write_response(stage, work)}", "/reverb/type convolution"]
        return [stage.programs / "recintod", "--osc-port", 0, "--no-connect", "--layout", layout,
                "--sources", work.sources, "--threads", self.threads,
                *(word for setting in settings for word in ("--set", setting))]

    @contextlib.contextmanager
    def running(self, stage: Stage, work: Work) -> Iterator[Running]:
        log = stage.log_of(self.name)
        with stage.running(self.name, self.command(stage, work), self.environment,
                           core_count=self.threads) as process:
            stage.wait_for(self.name, process, lambda: "ready" in log.read_text())
            with connection_to(int(re.findall(r"OSC on .*:(\d+)", log.read_text())[0])) as link:
                yield Running(process, "recinto", sides_of(work, 360), lambda places: link.sendall(
                    b"".join(osc_position(*each) for each in enumerate(places, 1))))


def ssr_requests(places: Sequence[Position]) -> bytes:
    return "".join(f"<request><source id='{number}'><position x='{x:.4f}' y='{y:.4f}'/></source>"
                   "</request>\0" for number, (x, y) in enumerate(places, 1)).encode()


@contextlib.contextmanager
def ssr_mover(stays: bool) -> Iterator[Mover]:
    """SSR sends its meters to any client, at a cost. So ours comes only when it must."""
    def visit(places: Sequence[Position]) -> None:
        with connection_to(SSR_PORT) as link:
            link.sendall(ssr_requests(places))
            time.sleep(VISIT_SECONDS)

    if not stays:
        yield visit
        return
    with connection_to(SSR_PORT) as link:
        yield lambda places: link.sendall(ssr_requests(places))


@dataclass(frozen=True)
class SoundScapeRenderer:
    renderer: str
    options: Sequence[str] = ()
    name: str = "SSR"

    def write_scene(self, stage: Stage, work: Work) -> Path:
        """It is the loudspeakers' file too. The ring starts in front, and runs anticlockwise."""
        sources = "".join(f'<source><port>/{number}</port><position x="{x}" y="{y}"/></source>'
                          for number, (x, y) in enumerate(work.places(), 1))
        path = stage.folder / "scene.asd"
        path.write_text(
            f'<?xml version="1.0"?><asdf><header><name>Comparison</name></header>'
            f'<reproduction_setup><circular_array number="{work.outputs}"><first>'
            f'<position x="{RING_METRES}" y="0"/><orientation azimuth="-180"/></first>'
            f'</circular_array></reproduction_setup><scene_setup>{sources}</scene_setup></asdf>')
        return path

    def write_head(self, stage: Stage) -> Path:
        """Its own KEMAR of 512 taps, which it takes only if it is marked with the running rate."""
        path = stage.folder / "hrirs.wav"
        if not path.exists():
            responses = soundfile.read(SSR_DATA / "hrirs" / "hrirs_kemar.wav")[0]
            soundfile.write(path, responses, RATE, subtype="FLOAT")
        return path

    @contextlib.contextmanager
    def running(self, stage: Stage, work: Work) -> Iterator[Running]:
        scene = self.write_scene(stage, work)
        command = [f"ssr-{self.renderer}.nox", "--name=ssr", "--threads=1", "--input-prefix=none:",
                   "--output-prefix=none:", f"--ip-server={SSR_PORT}", f"--setup={scene}",
                   f"--hrirs={self.write_head(stage)}", *self.options, scene,
                   f"--prefilter={SSR_DATA}/wfs_prefilters/wfs_prefilter_100_1300_{RATE}.wav"]
        with stage.running(self.name, command) as process:
            wait_for_ports(stage, self.name, process, "ssr", work)
            with ssr_mover(stays=work.moves) as place:
                yield Running(process, "ssr", sides_of(work, -360), place)


@dataclass(frozen=True)
class OpenAl:
    name: str = "OpenAL Soft"

    @contextlib.contextmanager
    def running(self, stage: Stage, work: Work) -> Iterator[Running]:
        def place(places: Sequence[Position]) -> None:
            assert process.stdin is not None
            process.stdin.write(b"".join(struct.pack("3f", x, 0, -y) for x, y in places))

        with stage.running(self.name, [stage.clients / "openal", work.sources, RATE],
                           {"ALSOFT_DRIVERS": "null"}) as process:
            wait_for_ports(stage, self.name, process, "openal", work)
            yield Running(process, "openal", sides_of(work, 360), place)


@dataclass(frozen=True)
class Zita:
    name: str = "zita-convolver"

    @contextlib.contextmanager
    def running(self, stage: Stage, work: Work) -> Iterator[Running]:
        command = [stage.clients / "zita", write_response(stage, work), stage.period]
        with stage.running(self.name, command) as process:
            wait_for_ports(stage, self.name, process, "zita", work)
            yield Running(process, "zita", sides_of(work, 360), lambda places: None)


@dataclass(frozen=True)
class Empty:
    name: str = "an empty client"

    @contextlib.contextmanager
    def running(self, stage: Stage, work: Work) -> Iterator[Running]:
        command = [stage.clients / "empty", work.sources, work.outputs]
        with stage.running(self.name, command) as process:
            wait_for_ports(stage, self.name, process, "empty", work)
            yield Running(process, "empty", sides_of(work, 360), lambda places: None)
