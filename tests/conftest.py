import os

import pytest

pytest.register_assert_rewrite("support")

from support.live import Stage  # noqa: E402
from support.product import Renderer  # noqa: E402

# tools/test tunes malloc for numpy. The product must run as it does for its users.
if "PYTEST_XDIST_WORKER" in os.environ:
    os.environ.pop("GLIBC_TUNABLES", None)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.parent.name == "live":
            item.add_marker(pytest.mark.xdist_group("live"))
    # The longest group starts first, so that the others run beside it.
    items.sort(key=lambda item: item.path.parent.name != "live")


@pytest.fixture
def render(tmp_path):
    return Renderer(tmp_path)


@pytest.fixture
def empty_stage(tmp_path):
    stage = Stage(tmp_path)
    yield stage
    stage.close()


@pytest.fixture
def stage(empty_stage):
    empty_stage.start_server()
    return empty_stage
