import os

import pytest

from qilue.cli.finder import tell_of_newer_copy
from tests.qilue.cli.books import BOOKS, found


@pytest.fixture(autouse=True)
def books(qilue, marc_file):
    qilue("index", marc_file(BOOKS))


@pytest.mark.parametrize(
    ("arguments", "meant"),
    [
        (["search", "边城", "——json"], "--json"),
        (["search", "边城", "－－filter", "format:book"], "--filter"),
        (["stats", "–csv"], "--csv"),
        (["export", "－o=a.iso"], "-o"),
        (["index\u3000a.iso"], "index a.iso"),
    ],
)
def test_a_full_width_dash_or_space_is_named(qilue, arguments, meant):
    result = qilue(*arguments)
    assert result.exit_code == 2
    assert result.stderr.endswith(f"to English, and type: {meant}\n")


@pytest.mark.parametrize("words", [["边城——沈从文"], ["——novel"], ["--", "——json"]])
def test_a_dash_in_a_query_is_left_alone(qilue, words):
    assert qilue("search", *words).exit_code == 0


def test_a_question_takes_chinese_answers(qilue):
    assert qilue("delete", "边城", input="不\n").exit_code == 1
    assert qilue("delete", "边城", input="嗯\n是\n").exit_code == 0
    assert found(qilue) == ["围城"]


def test_formats_schemes_and_columns_may_be_typed_in_chinese(qilue, tmp_path):
    assert qilue("move", "边城", "--to", "资料", "-y").exit_code == 0
    assert found(qilue, "--filter", "format:material") == ["边城"]
    assert qilue("tree", "中图法").stdout == qilue("tree").stdout
    (sheet := tmp_path / "a.csv").write_text(
        "书的名字,作者,馆藏地\n呐喊,鲁迅,三楼", encoding="utf-8"
    )
    assert qilue("index", sheet, "--column", "书的名字＝题名", "--format", "图书").exit_code == 0
    assert "Some have location:三楼." in qilue("search", "--filter", "馆藏地:三楼").stderr


def test_inside_the_catalogue_folder_the_advice_is_to_leave_it(qilue, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path / "catalog")
    assert "cd .." in qilue("search", env={"QILUE_CATALOG": None}).stderr


def test_settings_saved_under_another_name_are_pointed_out(tmp_path, capsys):
    for name in ("qilue.toml", "qilue.toml.txt"):
        (tmp_path / name).touch()
    tell_of_newer_copy(tmp_path, None)
    assert "qilue.toml.txt is newer than qilue.toml" in capsys.readouterr().err
    os.utime(tmp_path / "qilue.toml.txt", (0, 0))
    tell_of_newer_copy(tmp_path, None)
    assert capsys.readouterr().err == ""


def test_check_tells_of_unusable_settings(qilue, tmp_path):
    (tmp_path / "catalog/qilue.toml").write_text("[site]\nname = “青溪”", encoding="utf-8")
    result = qilue("check")
    assert (result.exit_code, "curly quotation marks" in result.stderr) == (0, True)


def test_a_damaged_store_is_not_blamed_on_permissions(qilue, tmp_path):
    for each in (tmp_path / "catalog").glob("catalogue.sqlite*"):
        each.write_bytes(b"nonsense" * 1000)
    assert "Restore a backup" in qilue("reindex").stderr


def test_inspecting_an_empty_folder_says_so(qilue, tmp_path):
    (tmp_path / "empty").mkdir()
    assert "There is no file to read" in qilue("inspect", tmp_path / "empty").stderr
