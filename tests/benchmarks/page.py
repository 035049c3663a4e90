"""For tools/bench-page. It is here for the tests' private JACK server and browser."""
import contextlib
import math
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from support.browser import Page, start_chromium
from support.live import Stage, end
from support.osc import bundle, message
from support.product import BUILD, ROOT
from support.web import Web

RUNS = 3
SECONDS = 6
MOVES_PER_SECOND = 50

# It has something to draw in each frame, as the page has.
COUNT_FRAMES = """
window.frameTimes = [];
const note = (time) => {
  frameTimes.push(time);
  document.querySelector("#tick")?.replaceChildren(time);
  requestAnimationFrame(note);
};
requestAnimationFrame(note);
"""
TAKE_PICTURE = "return document.getElementById('top-view').toDataURL()"


def cpu_seconds(process):
    """Of all its threads, and of those that serve: the control thread and the web thread."""
    total = serving = 0
    for task in Path(f"/proc/{process.pid}/task").iterdir():
        seconds = int((task / "schedstat").read_text().split()[0]) / 1e9
        total += seconds
        if task.name == str(process.pid) or (task / "comm").read_text() == "recinto-web\n":
            serving += seconds
    return total, serving


def start_daemon(stage, count, is_on_paths):
    web = Web(stage, "--sources", count, "--layout", "octagon", "--no-connect", "--set",
              f"/source/1/file {ROOT / 'examples' / 'sounds' / 'cello.ogg'}")
    for setting in ("/source/1/loop 1", "/source/1/play 1", "/source/*/input 1",
                    "/source/*/gain -12", "/source/*/path/shape circle"):
        web.daemon.do(*setting.split())
    for number in range(1, count + 1):
        web.daemon.do(f"/source/{number}/name", f"source {number}")
        web.osc.send(f"/source/{number}/path/scale", radius_of(number, count))
        web.osc.send(f"/source/{number}/path/ypr", 137.5 * number, 20, 0)
        web.osc.send(f"/source/{number}/path/play", int(is_on_paths))
    return web


def radius_of(number, count):
    return 0.8 + 2 * number / count


def pass_time(web, count, is_on_paths, seconds):
    last = time.monotonic() + seconds
    while (now := time.monotonic()) < last:
        if not is_on_paths:
            web.osc.send_packet(bundle(*(
                message(f"/source/{number}/aed", (137.5 * number + 36 * now) % 360,
                        20 * math.sin(now + number), radius_of(number, count))
                for number in range(1, count + 1))))
        time.sleep(-time.monotonic() % (1 / MOVES_PER_SECOND))


def is_moving(page):
    first = page.run(TAKE_PICTURE)
    time.sleep(0.2)
    return page.text("#overlay") == "" and page.run(TAKE_PICTURE) != first


@contextlib.contextmanager
def watched_by(viewer, stage, web, driver):
    page = (Page(driver, web.url) if viewer == "the page" else
            Page(driver, "data:text/html,<p id=tick>", is_online=False))
    watch = viewer == "recinto watch" and stage.start(
        [BUILD / "recinto", "watch", "--to", f"127.0.0.1:{web.osc.daemon[1]}"],
        stdout=subprocess.DEVNULL)
    yield page
    assert viewer != "the page" or is_moving(page), "the page has stopped"
    if watch:
        end(watch)


def measure(page, web, count, is_on_paths):
    pass_time(web, count, is_on_paths, 3)
    page.run(COUNT_FRAMES)
    start, before = time.monotonic(), cpu_seconds(web.daemon.process)
    pass_time(web, count, is_on_paths, SECONDS)
    seconds, after = time.monotonic() - start, cpu_seconds(web.daemon.process)
    times = page.run("return frameTimes")
    slowest = min(sum(first <= each < first + 1000 for each in times)
                  for first in times if first + 1000 <= times[-1])
    return [1000 * (len(times) - 1) / (times[-1] - times[0]), slowest,
            *(100 * (late - early) / seconds for early, late in zip(before, after))]


def report(viewer, runs):
    cells = [f"{statistics.median(each):5.1f} ({min(each):4.1f} to {max(each):4.1f})"
             for each in zip(*runs)]
    print(f"  {viewer:14}", *(f"{cell:22}" for cell in cells))


def main(count=64):
    viewers = ["nothing", "recinto watch", "the page"]
    with (tempfile.TemporaryDirectory() as folder,
          contextlib.closing(Stage(Path(folder))) as stage, start_chromium() as driver):
        stage.start_server(ports=count + 256)
        print(f"{'':17}", *(f"{title:22}" for title in (
            "frames a second", "in the worst second", "daemon, % of a core", "control and web, %")))
        for is_on_paths in (True, False):
            web = start_daemon(stage, count, is_on_paths)
            runs = {viewer: [] for viewer in viewers}
            for viewer in viewers * RUNS:
                with watched_by(viewer, stage, web, driver) as page:
                    runs[viewer].append(measure(page, web, count, is_on_paths))
            way = "on paths" if is_on_paths else f"moved over OSC at {MOVES_PER_SECOND} Hz"
            print(f"{count} sources {way}, watched by")
            for viewer in viewers:
                report(viewer, runs[viewer])
            web.daemon.stop()


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
