import os
import subprocess
import sys
from pathlib import Path

BOOKS = Path(__file__).parents[2] / "sample_data/books.gbk.mrc"
OWN_PACKAGES = ("indexer", "sample_data", "search", "web")
PORTAL = """
import re, sys
from unittest.mock import patch

import flask, indexer, sample_data, search, web

import qilue
from qilue.indexer.writer import analysts, workers

catalogue = qilue.Catalogue("catalog")
# Workers import for themselves, from the portal's sys.path.
with (
    patch.object(analysts, "WORTH_WORKERS", 1),
    patch.object(workers, "worker_count", lambda: 2),
    patch.object(workers, "_Worker", wraps=workers._Worker) as started,
):
    assert catalogue.index(sys.argv[1]).added
assert started.called

app = flask.Flask(__name__)
app.add_url_rule("/search", "own", lambda: search.OWNER)
catalogue.mount(app, "/opac")
client = app.test_client()
assert client.get("/search").text == "portal"
results = client.get("/opac/search?q=hongloumeng").text
record = client.get(re.search('href="(/opac/record/[^"]+)"', results)[1]).text
assert "红楼梦" in record and "出版地" in record
assert client.get(re.search('"(/opac/static/[^"]+)"', record)[1]).status_code == 200
print(*(sys.modules[each.__name__].OWNER for each in (indexer, sample_data, search, web)))
"""


def test_the_opac_mounts_in_a_project_whose_packages_are_named_as_our_folders(tmp_path):
    for name in OWN_PACKAGES:
        (tmp_path / name).mkdir()
        (tmp_path / name / "__init__.py").write_text('OWNER = "portal"\n')
    script = tmp_path / "portal.py"  # a script's folder comes first on sys.path
    script.write_text(PORTAL, encoding="utf-8")
    run = subprocess.run(
        [sys.executable, script, BOOKS],
        cwd=tmp_path,
        env=os.environ | {"PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    assert run.returncode == 0, run.stderr
    assert run.stdout.split() == ["portal"] * len(OWN_PACKAGES)
