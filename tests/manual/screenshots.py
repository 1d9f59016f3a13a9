"""Follows the guide in each language, and takes its pictures. `make screenshots` runs it."""

import shutil
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.manual.reader import GUIDES, ROOT, Reader
from tests.web.conftest import CHROMIUM_FLAGS, CHROMIUM_NAMES

IMAGES = ROOT / "docs/images"
WIDTH = 1100


def take(browser, reader):
    page = browser.new_page(locale=reader.language)

    def picture(name, height):
        page.set_viewport_size({"width": WIDTH, "height": height})
        page.screenshot(path=IMAGES / f"{name}.{reader.language}.png")

    with reader.serving("demo") as site:
        page.goto(f"{site}/search?q=hongloumeng")
        picture("results", 590)
    with reader.serving() as site:
        page.goto(site)
        picture("home", 420)
        hits = page.request.get(f"{site}/api/v1/search?q=D000002").json()["hits"]
        page.goto(f"{site}/record/{hits[0]['id']}")
        picture("copies", 720)
        page.goto(f"{site}/widget")
        picture("widget", 640)


if __name__ == "__main__":
    executable = next(filter(None, map(shutil.which, CHROMIUM_NAMES)))
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=executable, args=CHROMIUM_FLAGS)
        for language in GUIDES:
            with tempfile.TemporaryDirectory() as folder:
                librarian = Reader(Path(folder), language)
                librarian.follow()
                take(chromium, librarian)
