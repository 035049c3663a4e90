import os

import pytest

pytest.register_assert_rewrite("support")

from support import quick_approx  # noqa: E402
from support.live import Stage  # noqa: E402
from support.product import Renderer  # noqa: E402

MALLOC_TUNABLES = os.environ.get("GLIBC_TUNABLES", "")
OFFLINE_NICENESS = os.nice(0) + 5
# Beside the acoustic tests: the basic ones of live sound, and those that a sanitiser hinders.
TWICE_RUN_FILES = {"callback_guard", "disk", "rooms", "sanitisers", "sound", "startup"}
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
        if (item.path.parent.name != "acoustic"
                and item.path.stem.removeprefix("test_") not in TWICE_RUN_FILES):
            item.add_marker(pytest.mark.once)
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
