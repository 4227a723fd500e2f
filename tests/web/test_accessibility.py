import pytest

from tests import browser as chromium
from tests.browser import new_page, serious_violations
from tests.web.staged import served
from tests.web.tour import contest_tour, tour

browser = chromium.browser


@pytest.mark.slow
@pytest.mark.parametrize(("colours", "width"), [("light", 1280), ("dark", 360)])
@pytest.mark.parametrize(("walk", "pages"), [(tour, 25), (contest_tour, 15)])
def test_no_page_has_a_serious_fault_or_scrolls_sideways(
    room, browser, walk, pages, colours, width
):
    viewport = {"width": width, "height": 800}
    with served(room) as url, new_page(browser, color_scheme=colours, viewport=viewport) as page:
        faults = {}
        for name in walk(room, page, url):
            faults[name] = serious_violations(page)
            if page.evaluate("document.documentElement.scrollWidth") > width:
                faults[name].append("wider than the screen")
            is_wide_grid = name == "progress" and width > 1000
            if is_wide_grid and page.locator(".grid").bounding_box()["width"] > width:
                faults[name].append("some columns are out of sight")
    assert len(faults) > pages
    assert {name: found for name, found in faults.items() if found} == {}
