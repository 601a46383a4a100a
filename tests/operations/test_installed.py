"""Closeout as a user installs it, away from the checkout. Its dependencies are borrowed, so nothing is downloaded."""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import venv

import httpx
import pytest

from tests.operations.cluster import ROOT
from tests.operations.services import Service

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir"]


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """What git does not ignore, in a repository of its own."""
    folder = tmp_path_factory.mktemp("repository")
    ignored = shutil.ignore_patterns(".git", ".venv", "out", "tests", "__pycache__", ".*_cache", ".hypothesis")
    shutil.copytree(ROOT, folder, ignore=ignored, dirs_exist_ok=True)
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    env = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
    for arguments in (["init"], ["add", "."], ["commit", "--message", "Release"]):
        subprocess.run([*git, *arguments], cwd=folder, env=env, check=True, capture_output=True)
    return folder


def wheel(repository, folder):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, repository], check=True)
    return next(folder.glob("closeout-*.whl"))


def git_url(repository, _folder):
    return f"git+{repository.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_closeout_drills_an_example_and_serves_the_desk(source, repository, tmp_path):
    target = tmp_path / "venv"
    venv.create(target, symlinks=True)
    python, closeout = target / "bin/python", target / "bin/closeout"
    # A folder named in a .pth file has none of its own .pth files read, so the checkout stays off the path.
    (next(target.glob("lib/*/site-packages")) / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    install = [
        python,
        *PIP[1:],
        "install",
        *OFFLINE,
        "--no-compile",
        "--ignore-installed",
        source(repository, tmp_path),
    ]
    env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    env["PATH"] = os.pathsep.join([sysconfig.get_path("scripts"), env["PATH"]])

    def run(*command):
        return subprocess.run(command, cwd=tmp_path, env=env, check=True, text=True, stdout=subprocess.PIPE).stdout

    run(*install)
    where = run(python, "-c", "import closeout, desk, worker; print(closeout.__file__, desk.__file__, worker.__file__)")
    assert where.count(str(target)) == 3
    assert json.loads(run(closeout, "drill", "rates-default", "--json"))["defaults"][0]["status"] == "complete"

    desk = Service("desk", [closeout, "desk"], tmp_path, "ready", cwd=tmp_path, env=env)
    try:
        desk.start(attempts=1)
        url = re.search(r"http://127\.0\.0\.1:\d+", desk.output())[0]
        with httpx.Client(base_url=url, follow_redirects=True, trust_env=False, timeout=60) as browser:
            assert browser.get("/readyz").status_code == 200
            page = browser.get("/", headers={"Accept": "text/html"}).raise_for_status().text
            assets = re.findall(r'(?:href|src)="(/static/[^"]+)"', page)
            assert assets
            assert {browser.get(asset).status_code for asset in assets} == {200}
    finally:
        desk.stop()
