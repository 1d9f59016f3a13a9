import logging
import re

import click
import pytest
from rich.cells import cell_len

from qilue.cli import language, main
from qilue.indexer.message import Message
from tests.manual.option_tables import commands

CHINESE = {"QILUE_LANG": "zh"}
ENGLISH_PROSE = re.compile(r"(?<![\w-])(?!qilue)[A-Za-z]{2,} [a-z]{2,} [a-z]{2,}\b(?![:.]\w)", re.A)


@pytest.mark.parametrize(
    ("variables", "code"),
    [
        ({}, "en"),
        ({"LANG": "zh_CN.UTF-8"}, "zh"),
        ({"LANG": "zh_SG.GBK"}, "zh"),
        ({"LANG": "zh_TW.Big5"}, "zh-Hant"),
        ({"LANG": "fr_FR.UTF-8"}, "en"),
        ({"LANG": "en_US.UTF-8", "LC_MESSAGES": "zh_HK"}, "zh-Hant"),
        ({"LANG": "zh_CN.UTF-8", "LC_ALL": "C"}, "en"),
        ({"LANG": "en_US.UTF-8", "LANGUAGE": "fr:zh_CN:en"}, "zh"),
        ({"LANG": "C.UTF-8", "LANGUAGE": "zh_CN"}, "en"),
        ({"LANG": "zh_CN.UTF-8", "QILUE_LANG": "en"}, "en"),
        ({"LC_ALL": "C", "QILUE_LANG": "zh-Hant"}, "zh-Hant"),
        ({"QILUE_LANG": "ZH "}, "zh"),
        ({"LANG": "zh_CN", "QILUE_LANG": ""}, "zh"),
    ],
)
def test_the_environment_picks_the_language(monkeypatch, variables, code):
    for name in ("QILUE_LANG", "LANG", "LANGUAGE", "LC_ALL", "LC_MESSAGES"):
        monkeypatch.delenv(name, raising=False)
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    assert language.language() == code


def test_an_unknown_language_is_named_and_stops_nothing(qilue):
    result = qilue("--version", env={"QILUE_LANG": "chinese"})
    assert (result.exit_code, "Use zh, zh-Hant or en" in result.stderr) == (0, True)


@pytest.mark.parametrize("name", dict(commands(main)))
def test_help_is_chinese_and_fits_the_window(qilue, name):
    page = qilue(*name.split()[1:], "--help", env=CHINESE, terminal_width=78).stdout
    assert page.startswith("用法：") and "显示本帮助" in page
    without_examples = re.sub(r"qilue[ -~]*(\n +[ -~]*)?", "", page)
    assert ENGLISH_PROSE.findall(without_examples) == []
    assert max(map(cell_len, page.splitlines()[2:])) <= 78


def test_what_lower_layers_log_is_translated(monkeypatch, caplog):
    monkeypatch.setenv("QILUE_LANG", "zh")
    language.translate_logs()
    logging.getLogger("qilue").warning(Message("Permission denied"))
    assert caplog.messages == ["没有权限"]


def test_english_comes_back_after_chinese(qilue):
    assert "顯示版本號" in qilue("--help", env={"QILUE_LANG": "zh-Hant"}).stdout
    assert qilue("--help").stdout.replace("ü", "u").isascii()
    assert click.Context.formatter_class is click.HelpFormatter


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["serv"], "没有 serv 这个命令"),
        (["serve", "--prot", "1"], "没有 --prot 这个选项"),
        (["serve", "--port"], "后面要跟一个取值"),
        (["serve", "--port", "八千"], "不是有效的数字"),
        (["serve", "--port", "70000"], "的范围内"),
        (["index"], "缺少参数"),
        (["index", "a", "--engine", "x"], "之一，而不是 'x'"),
        (["check", "my", "folder"], "请加上英文双引号"),
        (["check", "--catalog", __file__], "这里需要文件夹"),
    ],
)
def test_clicks_own_errors_are_chinese_and_keep_their_status(qilue, arguments, words):
    result = qilue(*arguments, env=CHINESE)
    assert (result.exit_code, qilue(*arguments).exit_code) == (2, 2)
    assert words in result.stderr
    assert "错误：" in result.stderr and "Try" not in result.stderr


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("qilue.toml", "[site]\nname = “青溪”", "第 2 行有中文引号（“ ”）"),
        ("qilue.toml", '[site]\nlogo = "C:\\Users\\a.png"', "第 2 行有反斜杠"),
        ("qilue.toml", '[nightly]\nfiles = ["D:\\new"]', "第 2 行有反斜杠"),
        ("qilue.toml", "[site]\n[site]", "\n第 2 行的节名或设置项与前面重复"),
        ("qilue.toml", "[site]\nname = 青溪", "\n请改正第 2 行"),
        ("qilue.toml.txt", "[site]", "但有 qilue.toml.txt。记事本在文件名后加了 .txt"),
        ("qilue.toml.toml", "[site]", "\n请在文件资源管理器"),
    ],
)
def test_a_slip_in_the_settings_is_named_with_what_to_do(qilue, tmp_path, name, text, words):
    (tmp_path / "catalog").mkdir()
    (tmp_path / "catalog" / name).write_text(text, encoding="gbk")
    result = qilue("search", env=CHINESE)
    assert (result.exit_code, result.stderr[:3]) == (1, "错误：")
    assert words in result.stderr
