import re
from pathlib import Path

import pytest

from qilue.settings.file import load_settings, parse_settings
from qilue.settings.running import Server
from qilue.settings.starter import Answers, starter_text
from tests.qilue.cli.books import BOOKS, found


@pytest.fixture
def export(marc_file, tmp_path):
    return marc_file(BOOKS, "gb18030").rename(tmp_path / "全部 馆藏.iso")


def test_flags_leave_nothing_to_ask(qilue, export, tmp_path):
    result = qilue("init", export, "--name", "青溪县图书馆", "--port", 8123)
    assert result.exit_code == 0
    assert "Open http://127.0.0.1:8123/ in a browser." in result.stdout
    assert found(qilue, "biancheng") == ["边城"]
    settings = load_settings(tmp_path / "catalog")
    assert settings.site.name("zh") == "青溪县图书馆"
    assert (settings.server, settings.nightly.files) == (Server("127.0.0.1", 8123), (export,))


def test_a_wrong_answer_is_asked_for_again(qilue, export, tmp_path):
    answers = [
        "青溪",
        "nowhere.iso",
        "",
        str(export),
        "4",
        "2",
        "a b",
        "lib.example.org",
        "嗯",
        "是",
    ]
    result = qilue("init", input="\n".join(answers) + "\n", env={"QILUE_LANG": "zh"})
    assert result.exit_code == 0
    for complaint in (
        "找不到 nowhere.iso",
        "请输入 1、2 或 3",
        "而不是 http://a b",
        "允许请输入 y",
    ):
        assert complaint in result.stderr
    assert "http://127.0.0.1:8000/ ，在其他电脑上" in result.stdout
    settings = load_settings(tmp_path / "catalog")
    assert (settings.site.language, settings.site.home_url) == ("zh-Hant", "http://lib.example.org")
    assert settings.server.host == "0.0.0.0"
    assert "# 馆名，显示在" in (tmp_path / "catalog/qilue.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "dropped",
    ['"{}"'.format, "'{}' ".format, "& '{}'".format, lambda path: path.replace(" ", "\\ ")],
    ids=["cmd", "gnome", "powershell", "macos"],
)
def test_a_file_may_be_dropped_on_the_terminal(qilue, export, dropped):
    assert qilue("init", input=f"青溪\n{dropped(str(export))}\n\n\n\n").exit_code == 0
    assert found(qilue, "围城") == ["围城"]


def test_without_a_terminal_it_names_the_flags(qilue, tmp_path):
    result = qilue("init", input="")
    assert result.exit_code == 1
    assert "qilue init --name NAME FILE" in result.stderr
    assert not (tmp_path / "catalog").exists()


@pytest.mark.parametrize("name", ["qilue.toml", "qilue.toml.txt"])
def test_a_librarys_settings_are_never_replaced(qilue, export, tmp_path, name):
    (tmp_path / "catalog").mkdir()
    (own := tmp_path / "catalog" / name).write_text("# ours")
    result = qilue("init", export, "--name", "青溪")
    assert (result.exit_code, own.read_text()) == (1, "# ours")
    assert name in result.stderr
    assert list(own.parent.iterdir()) == [own]


def test_it_does_not_publish_what_other_settings_made_private(qilue, export, tmp_path):
    (tmp_path / "own.toml").write_text('[fields]\nprivate = ["949"]')
    qilue("index", export, "--settings", tmp_path / "own.toml")
    result = qilue("init", export, "--name", "青溪")
    assert (result.exit_code, "has private fields" in result.stderr) == (1, True)


def test_it_can_be_run_again_after_a_failure(qilue, export, tmp_path):
    (tmp_path / "photo.iso").write_bytes(b"\xff\xd8\xff\xe0" + bytes(range(256)))
    assert qilue("init", tmp_path / "photo.iso", "--name", "青溪").exit_code == 1
    assert qilue("init", export, "--name", "青溪", "--home-url", "nonsense").exit_code == 1
    assert not (tmp_path / "catalog/qilue.toml").exists()
    assert qilue("init", export, "--name", "青溪").exit_code == 0


def test_the_printed_commands_name_a_chosen_folder(qilue, export, tmp_path):
    result = qilue("init", export, "--name", "青溪", "--catalog", tmp_path / "my opac")
    assert f"  qilue serve --catalog '{tmp_path / 'my opac'}'\n" in result.stdout


@pytest.mark.parametrize("name", ['"青溪"\\馆', "it's a\\b", "a\n[loans]\x7f b", "{x} %s 𠮷"])
def test_any_name_is_read_back(name, tmp_path):
    path = tmp_path / "D:\\new\\it's.iso"
    text = starter_text(Answers(name, (path,), "zh", "", Server(), ""), str)
    settings = parse_settings(text, tmp_path)
    assert (settings.site.name("zh"), settings.nightly.files) == (name, (path,))


def test_every_setting_that_is_switched_off_works_when_switched_on(tmp_path):
    (tmp_path / "logo.png").touch()
    text = starter_text(Answers("", (Path("a.iso"),), "zh", "", Server(), ""), str)
    text, count = re.subn(r"(?m)^# (\w+ = )", r"\1", text)
    settings = parse_settings(text, tmp_path)
    assert count == 10
    assert (settings.site.colour, settings.nightly.replace) == ("#1b4d78", True)
    assert "959" in settings.fields
