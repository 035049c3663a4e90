import itertools
import os

import pytest

pytest.register_assert_rewrite("support")

from support.live import Stage  # noqa: E402
from support.product import IS_SANITISED, Renderer  # noqa: E402

OFFLINE_NICENESS = os.nice(0) + 5
spare_stages = []


def close_spare_stages():
    while spare_stages:
        spare_stages.pop().close()


def pytest_sessionfinish():
    close_spare_stages()


def is_live(item):
    return item.path.parent.name == "live"


def pytest_addoption(parser):
    parser.addoption("--few-cases", action="store_true",
                     help="run only the first, the middle and the last case of each test")


def keep_few_cases(config, items):
    kept = set()
    for _, group in itertools.groupby(items, key=lambda item: item.function):
        cases = list(group)
        kept |= {cases[0], cases[len(cases) // 2], cases[-1]}
    config.hook.pytest_deselected(items=[item for item in items if item not in kept])
    items[:] = [item for item in items if item in kept]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    # A test that is asked for with -k gets all of its cases.
    if config.option.few_cases and not config.option.keyword:
        keep_few_cases(config, items)
    for item in filter(is_live, items):
        item.add_marker(pytest.mark.xdist_group("live"))
    for item in items:
        hindrance = item.get_closest_marker("unsanitised")
        if hindrance and IS_SANITISED:
            item.add_marker(pytest.mark.skip(reason=hindrance.args[0]))
    # The longest group starts first, so that the others run beside it.
    items.sort(key=lambda item: not is_live(item))


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item):
    if not is_live(item):
        close_spare_stages()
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
