"""What the imports say in Chinese, and what they advise."""

import gzip
import io
import sys
import zipfile
from pathlib import Path

import pytest

from qilue.indexer.errors import InputError
from qilue.indexer.ingest import class_tables
from qilue.indexer.ingest.authorities import import_authorities
from qilue.indexer.ingest.issues import import_issues
from qilue.indexer.ingest.loans.importing import import_loans
from qilue.indexer.ingest.records import ImportOptions, import_files
from qilue.indexer.message import of_error
from qilue.indexer.progress import Progress
from qilue.indexer.schemes.sheet import read_sheet
from qilue.web.i18n.messages import translation

BOOKS = "题名,条码号\n红楼梦,A0001\n水浒传,A0002\n西游记,A0003\n"


def zh(message):
    return message.translated(lambda id: translation(id, "zh"))


def refusal(work, *arguments):
    with pytest.raises(InputError) as caught:
        work(*arguments)
    message = of_error(caught.value)
    return zh(message), message.advice and zh(message.advice)


class Heard(Progress):
    def __init__(self):
        self.stages, self.causes = [], []

    def stage(self, name, total):
        self.stages.append(zh(name))

    def problem(self, problem):
        self.causes.append(zh(problem.cause))


def file(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return Path(name)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Path("catalog")


@pytest.fixture
def filled(folder):
    import_files(folder, [file("books.csv", BOOKS)])
    return folder


def empty_zip():
    zipfile.ZipFile(packed := io.BytesIO(), "w").close()
    return packed.getvalue()


@pytest.mark.parametrize(
    ("content", "said", "advised"),
    [
        (b"", "a.mrc：文件是空的", "重新导出"),
        (b"%PDF-1.4", "a.mrc：读不出记录：这个文件像是一份 PDF 文档", "MARC 导出文件"),
        (b"Dear reader", "a.mrc：读不出记录：这个文件像是普通文本", "--column 表头=title"),
        (b"PK\x03\x04", "压缩包 a.mrc 已损坏或不完整", "重新复制"),
        (empty_zip(), "压缩包 a.mrc 中没有文件", "重新压缩"),
    ],
)
def test_a_file_without_records_is_refused_with_advice(folder, content, said, advised):
    message, advice = refusal(import_files, folder, [file("a.mrc", content)])
    assert message.startswith(said)
    assert advised in advice


def test_authorities_are_not_advised_an_option_that_their_command_lacks(folder):
    message, advice = refusal(import_authorities, folder, [file("a.txt", "Dear reader")])
    assert "请提供规范记录" in message
    assert "--column" not in advice


def test_standard_input_is_named_in_chinese(folder, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(BOOKS.encode())))
    import_files(folder, [Path("-")], progress=(heard := Heard()))
    assert heard.stages == ["正在读取 标准输入", "正在建立索引"]


def test_a_short_replacement_is_refused(filled):
    short = file("short.csv", "题名,条码号\n红楼梦,A0001\n")
    message, _ = refusal(import_files, filled, [short], ImportOptions(replace=True))
    assert message.startswith("默认来源共有 3 条记录，--replace 将删除其中 2 条")


def test_a_warning_is_chinese_for_people_and_english_in_its_file(folder):
    sheet = read_sheet(file("clc.csv", "分类号,上位类,类名\nTP399,TP399,其他\nTP391,,信息处理\n"))
    class_tables.load(folder, sheet, heard := Heard())
    assert heard.causes[0].startswith("“TP399”不能作 TP399 的上位类")
    assert "'TP399' cannot be the parent" in (folder / "warnings.tsv").read_text("utf-8")


def test_the_remarks_on_loans_are_gathered_by_cause(filled):
    rows = "".join(f"B{n:04},借出\n" for n in range(7))
    import_loans(filled, file("loans.csv", f"条码号,状态\n{rows}"), progress=(heard := Heard()))
    (line,) = heard.causes
    assert line.startswith("没有记录含有这个条码号：第 2 行、第 3 行")
    assert line.endswith("，另有 2 行")


def test_two_columns_of_loans_alike_are_named(filled):
    message, _ = refusal(import_loans, filled, file("loans.csv", "条码号,状态,状态\n"))
    assert message.startswith("loans.csv：B 列和 C 列都可能是复本的借阅状态。请给它们不同的表头")


def test_an_unknown_serial_is_to_be_imported_first(filled):
    Path("issues/1001-8867/2024-01").mkdir(parents=True)
    assert "qilue index" in refusal(import_issues, filled, Path("issues"))[1]


@pytest.mark.parametrize("table", ["品名,作者\n家,巴金\n", "名称,种数\n文学,3\n"])
def test_a_hint_has_the_quotation_marks_that_windows_takes(folder, table):
    with pytest.raises(InputError, match='--column "HEADER=title"') as caught:
        import_files(folder, [file("a.csv", table)])
    assert '--column "表头=title"' in zh(of_error(caught.value))


def test_an_article_that_is_too_long_is_to_be_shortened(folder):
    import_files(folder, [file("serial.csv", "题名,文献类型,ISSN\n读书,期刊,1001-8867\n")])
    Path("issues/1001-8867/2024-01").mkdir(parents=True)
    file("issues/1001-8867/2024-01/articles.csv", f"篇名,摘要\n论长文,{'长' * 4000}\n")
    message, advice = refusal(import_issues, folder, Path("issues"))
    assert message.endswith("articles.csv：文章“论长文”的内容太长，一条记录容纳不下")
    assert "缩短到 3000 字以内" in advice


@pytest.mark.parametrize("name", ["file", "empty", "e"])
def test_a_file_is_named_although_the_cause_has_its_name_as_a_word(folder, name):
    assert refusal(import_files, folder, [file(name, b"")])[0] == f"{name}：文件是空的"


def test_a_cause_that_names_its_file_does_so_once(folder):
    cut = gzip.compress(b"\n".join(b"%d,%d" % (n, n**3) for n in range(50_000)))[:-9]
    content = gzip.compress("题名,备注\n".encode()) + cut
    assert refusal(import_files, folder, [file("a.gz", content)])[0].count("a.gz") == 1


@pytest.mark.parametrize(
    "work",
    [
        lambda folder, path: import_files(folder, [path]),
        import_loans,
        lambda _, path: read_sheet(path),
    ],
)
def test_a_rare_refusal_by_the_system_has_advice_too(filled, work):
    Path("loop.csv").symlink_to("loop.csv")
    assert refusal(work, filled, Path("loop.csv"))[1].startswith("请确认当前用户能够打开这个文件")
