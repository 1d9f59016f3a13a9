"""Windows is simulated: click and our own paths are told that they run there."""

import json
import os
import sys
from types import SimpleNamespace

import click.core
import pytest

from qilue.cli import main, paths
from tests.qilue.cli.books import BOOKS, found


@pytest.fixture
def on_windows(monkeypatch, tmp_path, capsys):
    """Runs a command line as the `qilue` script does, from sys.argv, and gives its JSON."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("QILUE_CATALOG", raising=False)
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr(paths, "sys", SimpleNamespace(platform="win32"))

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["qilue", *arguments, "--json"])
        main(standalone_mode=False)
        return json.loads(capsys.readouterr().out)

    return run


def test_a_query_is_no_file_pattern_but_a_file_argument_is(on_windows, marc_file, tmp_path):
    marc_file("001 a\n200 1#$aCats of China").rename(tmp_path / "a.iso")
    marc_file(BOOKS).rename(tmp_path / "b.iso")
    assert on_windows("index", "*.iso")["added"] == 3
    assert (tmp_path / "catalog").is_dir()  # which `cat*` would become
    assert [hit["title"] for hit in on_windows("search", "cat*")["hits"]] == ["Cats of China"]


def test_single_paths_still_expand(on_windows, marc_file, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    on_windows("index", str(marc_file(BOOKS)), "--catalog", "~/opac")
    assert (tmp_path / "opac").is_dir()
    (tmp_path / "loans-1224.csv").write_text("barcode,status\nN01,借出", encoding="utf-8")
    assert on_windows("loans", "import", "loans-*.csv", "--catalog", "op*")["read"] == 1


def test_brackets_are_part_of_a_name_before_they_are_a_pattern(qilue, marc_file, tmp_path):
    for folder, title in (("[12]", "呐喊"), ("1", "彷徨")):
        (tmp_path / folder).mkdir()
        marc_file(f"200 1#$a{title}").rename(tmp_path / folder / "a.iso")
    qilue("index", tmp_path / "[12]" / "*.iso")
    assert found(qilue) == ["呐喊"]


def test_a_pattern_that_matches_nothing_is_named(qilue, tmp_path):
    result = qilue("index", tmp_path / "*.iso")
    assert (result.exit_code, "*.iso" in result.stderr) == (1, True)
