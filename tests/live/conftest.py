import pytest

from support.browser import Page, errors_of, start_chromium


@pytest.fixture(scope="module")
def chromium():
    with start_chromium() as driver:
        yield driver


@pytest.fixture
def open_page(chromium):
    pages = []

    def open_one(web, url=None, **options):
        if pages:
            chromium.switch_to.new_window("window")
        pages.append(Page(chromium, url or web.url, **options))
        return pages[-1]

    yield open_one
    for page in pages[:0:-1]:
        page.focus()
        chromium.close()
    chromium.switch_to.window(chromium.window_handles[0])
    # So that it does not look for its daemon at a port that another test may get.
    chromium.get("about:blank")
    assert errors_of(chromium) == []
