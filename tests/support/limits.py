"""What a refusal may cost: a second of the processor's time, since the clock's depends on how busy
the machine is, and a little memory. The sanitisers multiply both, so with them only the result
counts."""
import contextlib
import os
import resource
from pathlib import Path

from support.product import IS_SANITISED, recinto

MEBIBYTE = 2 ** 20
MOST_SECONDS = 1
# Of address space: for all of a command, with its libraries; and for a daemon to grow by.
COMMAND_BYTES = 256 * MEBIBYTE
DAEMON_BYTES = 128 * MEBIBYTE


def seconds_of_children():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def cap_command():
    resource.setrlimit(resource.RLIMIT_AS, (COMMAND_BYTES, COMMAND_BYTES))
    resource.setrlimit(resource.RLIMIT_CPU, (2 * MOST_SECONDS, 2 * MOST_SECONDS))


def prompt_refusal(*arguments, **options):
    """The message of a command that must fail."""
    before = seconds_of_children()
    result = recinto(*arguments, preexec_fn=None if IS_SANITISED else cap_command, **options)
    assert IS_SANITISED or seconds_of_children() - before < MOST_SECONDS
    assert result.stderr.count("\n") == 1
    return result.stderr


def seconds_of_listeners(process):
    """Of the control thread, which is the first, and the web's. The sound has its own."""
    ticks = 0
    for task in Path(f"/proc/{process.pid}/task").iterdir():
        if task.name == str(process.pid) or (task / "comm").read_text() == "recinto-web\n":
            ticks += sum(map(int, (task / "stat").read_text().split()[13:15]))
    return ticks / os.sysconf("SC_CLK_TCK")


def cap_memory(daemon):
    if not IS_SANITISED:
        pages = int(Path(f"/proc/{daemon.process.pid}/statm").read_text().split()[0])
        most = pages * resource.getpagesize() + DAEMON_BYTES
        resource.prlimit(daemon.process.pid, resource.RLIMIT_AS, (most, most))


@contextlib.contextmanager
def promptly(daemon):
    before = seconds_of_listeners(daemon.process)
    yield
    assert IS_SANITISED or seconds_of_listeners(daemon.process) - before < MOST_SECONDS
    assert "out of memory" not in daemon.log()
