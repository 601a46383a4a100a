import os
import shutil

import pytest

from tests.web.site import Site

_OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture
def open_site(tmp_path):
    sites = []

    def opened(*arguments, **options):
        sites.append(Site(tmp_path, *arguments, **options))
        return sites[-1]

    yield opened
    for site in sites:
        site.close()


@pytest.fixture
def site(open_site):
    return open_site()


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        message = "The browser tests need Chromium on PATH. On Debian: apt-get install chromium"
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(message)
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=path, args=_OFFLINE)
        yield launched
        launched.close()
