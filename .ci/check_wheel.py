"""Check what a built wheel holds, install it with pipx, and use `qilue demo` elsewhere."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import urllib.request
import zipfile
from pathlib import Path

PROJECT = Path(__file__).resolve().parent.parent
FOLDERS = ("qilue", "indexer", "search", "web", "sample_data")
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def run(*command):
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)


def tracked(*paths):
    listed = subprocess.check_output(["git", "ls-files", "-z", *paths], cwd=PROJECT, text=True)
    return [name for name in listed.split("\0") if name and (PROJECT / name).is_file()]


def build(scratch):
    """From a clean copy, since an old egg-info would supply files that pyproject.toml forgets."""
    for name in tracked():
        copy = scratch / "source" / name
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(PROJECT / name, copy)
    # Without --wheel, this builds the sdist and then the wheel from that.
    run(sys.executable, "-m", "build", "--outdir", scratch, scratch / "source")
    (wheel,) = scratch.glob("*.whl")
    return wheel


def check_contents(wheel):
    with zipfile.ZipFile(wheel) as archive:
        held = {name for name in archive.namelist() if ".dist-info/" not in name}
    names = {name.partition("/")[0] for name in held}
    assert names == {"qilue"}, f"The wheel's top-level names are {sorted(names)}"
    wanted = {f"qilue/{name.removeprefix('qilue/')}" for name in tracked(*FOLDERS)}
    assert wanted <= held, f"The wheel lacks {sorted(wanted - held)}"


def get(url):
    with DIRECT.open(url, timeout=30) as reply:
        return reply.read().decode()


def check(base):
    assert json.loads(get(f"{base}/api/v1/search?q=hongloumeng"))["hits"][0]["title"] == "红楼梦"
    assert all(child["label"] for child in json.loads(get(f"{base}/api/v1/trees/ccs"))["children"])
    home = get(f"{base}/")
    assert "检索" in home
    assets = re.findall(r'"(/static/[^"]+)"', home)
    assert assets
    assert all(get(base + asset) for asset in assets)


with tempfile.TemporaryDirectory() as name:
    scratch = Path(name)
    wheel = build(scratch)
    check_contents(wheel)
    folders = {"PIPX_HOME": "pipx", "PIPX_BIN_DIR": "bin", "PIPX_MAN_DIR": "man"}
    os.environ.update({variable: str(scratch / each) for variable, each in folders.items()})
    run(sys.executable, "-m", "pipx", "install", wheel)
    os.environ.update(PATH=str(scratch / "bin"), QILUE_LANG="zh")
    assert "用法" in subprocess.check_output(["qilue", "init", "--help"], encoding="utf-8")
    command = ["qilue", "demo", "--port", "0"]
    with subprocess.Popen(command, cwd=scratch, stderr=subprocess.PIPE, text=True) as demo:
        try:
            for line in demo.stderr:
                print(line, end="")
                if address := re.search(r"http://[\d.:]+", line):
                    check(address[0])
                    break
            else:
                sys.exit("qilue demo ended without serving")
        finally:
            demo.terminate()
print("The wheel holds one name and every file, installs, and serves the demo.")
