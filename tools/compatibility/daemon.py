"""A build's daemon on a private JACK server, with free ports on loopback."""
import contextlib
import http.client
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from comparison.stage import PATIENCE_SECONDS, Failure, Stage
from compatibility.builds import Build

PERIOD = 256


@dataclass(frozen=True)
class Daemon:
    build: Build
    stage: Stage
    osc_endpoint: str
    http_endpoint: str

    def command(self, *words: object) -> str:
        """Runs `recinto send`, `get` or `status` against this daemon."""
        try:
            return self.build.run("recinto", *words, "--to", self.osc_endpoint)
        except Failure as failure:
            raise Failure(f"the daemon of {self.build.name} refuses: {failure}") from failure

    def query(self, path: str) -> Any:
        """Returns the JSON answer to an OSCQuery request."""
        connection = http.client.HTTPConnection(self.http_endpoint, timeout=PATIENCE_SECONDS)
        with contextlib.closing(connection):
            connection.request("GET", path)
            answer = connection.getresponse()
            if answer.status != http.client.OK:
                raise Failure(f"OSCQuery answered {path} with status {answer.status}")
            return json.load(answer)

    def jack_ports(self) -> list[str]:
        return [name.removeprefix("recinto:") for name in self.stage.ask("jack_lsp", "recinto:")]


@contextlib.contextmanager
def running_daemon(build: Build, *arguments: object) -> Iterator[Daemon]:
    stage = Stage(build.programs, build.folder)
    log = stage.log_of("recintod")
    command = [build.programs / "recintod", "--osc-port", 0, "--http-port", 0, *arguments]
    with stage.serving(PERIOD), stage.running("recintod", command) as process:
        stage.wait_for("recintod", process, lambda: "ready as" in log.read_text())
        osc = re.search(r"OSC on (\S+)", log.read_text())
        web = re.search(r"http://([^/]+)/", log.read_text())
        if osc is None or web is None:
            raise stage.failure_of("recintod", "did not say where it listens")
        yield Daemon(build, stage, osc[1], web[1])
    if process.returncode != 0:
        raise stage.failure_of("recintod", f"ended with status {process.returncode}")
