"""A private JACK server, and the processes that join it."""
import contextlib
import os
import subprocess
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path

RATE = 48000
PATIENCE_SECONDS = 30

Process = subprocess.Popen[bytes]
Words = Sequence[object]


class Failure(Exception):
    """A measurement that could not be made, or cannot be trusted."""


def may_be_real_time() -> bool:
    return subprocess.run(["chrt", "--fifo", "70", "true"], capture_output=True).returncode == 0


def end(process: Process) -> None:
    """First by closing its input, which is how the comparison's own clients are told. One that
    answers is given time to leave: killed half-way, it would stall a synchronous server."""
    if process.stdin is not None:
        with contextlib.suppress(OSError):
            process.stdin.close()
    with contextlib.suppress(subprocess.TimeoutExpired):
        process.wait(0.1 if process.stdout is None else PATIENCE_SECONDS)
    process.terminate()
    try:
        process.wait(PATIENCE_SECONDS)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()


class Stage:
    """All that makes sound shares the last core."""

    def __init__(self, programs: Path, folder: Path) -> None:
        self.programs = programs
        self.clients = programs / "tools" / "comparison" / "clients"
        self.folder = folder
        self.period = 0
        self.cores = sorted(os.sched_getaffinity(0))
        self.is_real_time = may_be_real_time()
        self.environment = {
            **os.environ, "JACK_DEFAULT_SERVER": f"recinto-compare-{os.getpid()}",
            "JACK_NO_START_SERVER": "1", "JACK_NO_AUDIO_RESERVATION": "1",
            # So that no peer reads its user's own settings.
            "HOME": str(folder), "XDG_CONFIG_HOME": str(folder),
            **({"COMPARISON_IS_REAL_TIME": "1"} if self.is_real_time else {}),
        }

    def log_of(self, name: str) -> Path:
        return self.folder / f"{name}.log"

    @contextlib.contextmanager
    def running(self, name: str, command: Words, environment: Mapping[str, str] = {},
                core_count: int = 1, answers: bool = False) -> Iterator[Process]:
        """Its input is an open pipe, without which SSR spins. Ctrl-C does not reach it."""
        cores = ",".join(map(str, self.cores[-core_count:]))
        words = ["setpriv", "--pdeathsig", "TERM", "taskset", "--cpu-list", cores, *command]
        with open(self.log_of(name), "wb") as log:
            process = subprocess.Popen(
                list(map(str, words)), env={**self.environment, **environment}, cwd=self.folder,
                stdin=subprocess.PIPE, stdout=subprocess.PIPE if answers else log, stderr=log,
                bufsize=0, start_new_session=True)
        try:
            yield process
        finally:
            end(process)

    def failure_of(self, name: str, what: str) -> Failure:
        return Failure(f"{name} {what}:\n{self.log_of(name).read_text(errors='replace')}")

    def wait_for(self, name: str, process: Process, is_ready: Callable[[], bool]) -> None:
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not is_ready():
            if process.poll() is not None or time.monotonic() > deadline:
                raise self.failure_of(name, "did not start")
            time.sleep(0.02)

    def ask(self, *command: str) -> list[str]:
        return subprocess.run(command, env=self.environment, capture_output=True,
                              text=True).stdout.splitlines()

    @contextlib.contextmanager
    def serving(self, period: int) -> Iterator[None]:
        """The server is synchronous, so that a late cycle is still a whole one."""
        self.period = period
        command = ["jackd", "--name", self.environment["JACK_DEFAULT_SERVER"],
                   *(["-R", "-P", "70"] if self.is_real_time else ["-r"]),
                   "--sync", "--timeout", 5000, "--port-max", 2048,
                   "-d", "dummy", "-r", RATE, "-p", period]
        with self.running("jackd", command) as server:
            self.wait_for("jackd", server, lambda: self.ask("jack_wait", "--check") == ["running"])
            yield
