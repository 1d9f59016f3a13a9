"""What a librarian reads when a catalogue is missing, damaged or out of reach."""

import errno
import os
import shutil
import socket

import pytest

from qilue.indexer.catalogue import provenance
from qilue.indexer.engines.solr import shortfall
from qilue.indexer.engines.solr.client import Client
from qilue.indexer.errors import QilueError
from qilue.indexer.message import of_error
from qilue.indexer.upkeep.backup import backup
from qilue.indexer.upkeep.check import check
from qilue.indexer.upkeep.copies.fetching import fetch
from qilue.web.i18n.messages import translation

BOOK = "001 1\n200 1#$a书"


def chinese(message):
    return message and message.translated(lambda msgid: translation(msgid, "zh"))


def refusal(work, *given):
    with pytest.raises(QilueError) as refused:
        work(*given)
    message = of_error(refused.value)
    return chinese(message), chinese(message.advice)


def test_a_missing_catalogue(tmp_path):
    said, advice = refusal(check, tmp_path)
    assert said.startswith(f"{tmp_path} 中没有目录库（") and "--catalog" in advice


def test_a_store_that_is_no_database(tmp_path):
    (tmp_path / "catalogue.sqlite").write_bytes(b"rubbish" * 1000)
    said, advice = refusal(check, tmp_path)
    assert said.startswith(f"无法读取 {tmp_path} 中的目录库：") and "从备份恢复" in advice


def test_a_damaged_index_file(make_catalogue):
    folder = make_catalogue(BOOK)
    next(folder.glob("index-*/meta.json")).write_text("{}")
    assert list(map(chinese, check(folder))) == ["索引文件 meta.json 已损坏。请运行：qilue reindex"]


def test_a_backup_inside_the_catalogue(tmp_path):
    assert refusal(backup, tmp_path, tmp_path / "backup") == (
        "备份不能放在目录库文件夹里面。",
        "请指定目录库文件夹以外的文件夹。",
    )


def test_a_file_that_a_backup_may_not_read(make_catalogue, tmp_path, monkeypatch):
    def refuse(source, *_, **__):
        raise OSError(errno.EACCES, "Permission denied", os.fspath(source))

    folder = make_catalogue(BOOK)
    monkeypatch.setattr(shutil, "copyfile", refuse)
    said, advice = refusal(backup, folder, tmp_path / "backup")
    cause = of_error(OSError(errno.EACCES, "Permission denied"))
    assert chinese(cause) in said and str(folder) in said and "denied" not in said
    assert advice == chinese(cause.advice)


@pytest.mark.parametrize("make", [lambda path: os.mkfifo(path), lambda path: path.symlink_to("no")])
def test_what_a_backup_cannot_copy(make_catalogue, tmp_path, make):
    folder = make_catalogue(BOOK)
    make(folder / "odd")
    said, advice = refusal(backup, folder, tmp_path / "backup")
    assert said.endswith(f"{folder / 'odd'} 是管道文件或失效的链接") and "移出" in advice


def test_fetching_from_a_missing_folder(tmp_path):
    said, advice = refusal(fetch, tmp_path / "missing", tmp_path / "copy")
    assert said.endswith("没有这个文件或文件夹。") and "qilue publish" in advice


def test_what_an_index_was_built_with():
    said = chinese(provenance.described(["word tables", "opencc"]))
    assert said == "建索引时所用的组件（字词表、opencc）与现在的版本不同"


def test_each_solr_node_that_is_down():
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{held.getsockname()[1]}"
        said, advice = refusal(Client(f"{url}/a,{url}/b").read, "select", {})
    assert said == f"连接不上 Solr（{url}/a）。连接不上 Solr（{url}/b）。"
    assert advice.startswith("请启动 Solr")


def test_a_write_that_reached_too_few_replicas(tmp_path):
    shortfall.save(tmp_path, 1, 2)
    assert shortfall.load(tmp_path).startswith("Only 1 of 2 replicas took")
    assert "2 个 Solr 副本中的 1 个" in chinese(shortfall.load(tmp_path))
    shortfall.save(tmp_path, 2, 2)
    assert shortfall.load(tmp_path) is None
