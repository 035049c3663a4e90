import os

import pytest

pytest.register_assert_rewrite("support")

from support import quick_approx  # noqa: E402
from support.live import Stage  # noqa: E402
from support.product import IS_SANITISED, Renderer  # noqa: E402

MALLOC_TUNABLES = os.environ.get("GLIBC_TUNABLES", "")
OFFLINE_NICENESS = os.nice(0) + 5
# To stay within 15 minutes, the whole of tools/test shares the files out among its three builds.
# On the release, the storm and the whole concert take every feature past RealtimeSanitizer. It also
# has what the other sanitisers would hinder, or slow down the most.
UNSANITISED_FILES = {"out_of_memory", "pipewire", "rights", "whole_concert"}
RELEASE_FILES = {*UNSANITISED_FILES, "connections", "limits", "render", "storm"}
THREADS_FILES = {"connections", "disk", "loading", "oscquery", "rejoining"}
spare_stages = []

quick_approx.install()


def close_spare_stages():
    while spare_stages:
        spare_stages.pop().close()


def pytest_sessionfinish():
    close_spare_stages()


def is_live(item):
    return item.path.parent.name == "live"


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in filter(is_live, items):
        item.add_marker(pytest.mark.xdist_group("live"))
    for item in items:
        name = item.path.stem.removeprefix("test_")
        hindrance = item.get_closest_marker("unsanitised")
        if hindrance and IS_SANITISED:
            item.add_marker(pytest.mark.skip(reason=hindrance.args[0]))
        for marker, is_wanted in [("in_release", name in RELEASE_FILES or hindrance),
                                  ("in_threads", name in THREADS_FILES),
                                  ("in_sanitised", name not in UNSANITISED_FILES)]:
            if is_wanted:
                item.add_marker(marker)
    # The longest group starts first, so that the others run beside it.
    items.sort(key=lambda item: not is_live(item))


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item):
    if is_live(item):
        # tools/test tunes malloc. In real time the product must run as it does for its users.
        os.environ.pop("GLIBC_TUNABLES", None)
    else:
        close_spare_stages()
        os.environ["GLIBC_TUNABLES"] = MALLOC_TUNABLES
        # These give way to the live tests. There is no way back, but those come first.
        os.setpriority(os.PRIO_PROCESS, 0, OFFLINE_NICENESS)


@pytest.fixture
def render(tmp_path):
    return Renderer(tmp_path)


@pytest.fixture
def empty_stage(tmp_path):
    stage = Stage(tmp_path)
    yield stage
    stage.close()


@pytest.fixture
def stage(tmp_path):
    """With a server. Starting one is slow, so one that is as new serves the next test too."""
    if spare_stages:
        stage = spare_stages.pop()
        stage.folder = tmp_path
    else:
        stage = Stage(tmp_path)
        stage.start_server()
    yield stage
    if stage.end_clients():
        spare_stages.append(stage)
    else:
        stage.close()
