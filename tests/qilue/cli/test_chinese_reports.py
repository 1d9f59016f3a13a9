"""What the commands print in Chinese, and that what programs read stays the same."""

import re
from dataclasses import fields

import pytest
from rich.cells import cell_len

from qilue.cli.inspection import NAMES
from qilue.cli.terminal import progress_bar
from qilue.indexer.message import Message, verbatim
from qilue.indexer.model import record
from qilue.indexer.progress import Problem
from qilue.web.protocols.z3950.server import Server

BOOKS = """
001 b1
101 0#$achi
200 1#$a边城
210 ##$d1994
690 ##$aI246
701 #0$a沈从文$4著
905 ##$a总馆$bN01$sI246/1

001 b2
200 1#$a围城
690 ##$aI246

001 s1
011 ##$a1001-8867
200 1#$a示例学报
"""
NEXT = "下一步：请在原系统或原表格中改正未收入的内容，再重新导入这些文件。已收入的不会重复添加。"


@pytest.fixture(autouse=True)
def books(qilue, marc_file, monkeypatch, tmp_path):
    monkeypatch.setenv("QILUE_LANG", "zh")
    monkeypatch.chdir(tmp_path)
    path = marc_file(BOOKS).rename(tmp_path / "books.mrc")
    assert lines(qilue("index", path))[-1] == (
        "读取 3 条：新增 3 条，更新 0 条，未变 0 条，删除 0 条，未收入 0 条；警告 0 条。"
    )
    return path


@pytest.fixture
def write(tmp_path):
    def write(name, text):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
        return name

    return write


def lines(result):
    """Both streams, with one space for a table's padding."""
    return [" ".join(line.split()) for line in result.output.splitlines() if line.strip("─ ")]


def test_an_import_with_rejected_records_says_what_to_do(qilue, books, tmp_path):
    books.write_bytes(books.read_bytes() + b"00099nam  2200000   450 broken\x1d")
    assert lines(qilue("index", books, "--dry-run"))[-2:] == ["这是试运行，未作任何改动。", NEXT]
    result = qilue("index", books)
    kept = tmp_path / "catalog/rejected"
    assert result.exit_code == 3
    assert lines(result)[-2] == NEXT
    assert lines(result)[-1].startswith(f"{kept} 中最新的 .tsv 文件列有每一条的位置和原因")
    assert sorted(path.suffix for path in kept.iterdir()) == [".dat", ".tsv"]
    assert lines(qilue("inspect", books, "--limit", 0))[-1].endswith("，1 条无法收入。")


def test_a_dry_run_lists_its_changes(qilue, marc_file):
    changed = BOOKS.replace("$bN01", "$bN01$bN02").replace("s1\n011 ##$a1001-8867", "b3")
    path = marc_file(changed.replace("示例学报", "呐喊"))
    listed = qilue("index", path, "--replace", "--dry-run").stdout
    assert sorted(re.sub("[0-9a-f]{16}", "ID", listed).splitlines()) == [
        "删除     ID  s1  示例学报",
        "新增     ID  b3  呐喊",
        "替换     ID  b1  边城  [变动的字段：905]  [新增条码号：N02]",
    ]


def test_problems_are_counted_by_cause(capsys):
    with progress_bar() as progress:
        for number in range(5):
            progress.problem(Problem("warning", "a.csv", verbatim(number), Message("File exists")))
    assert capsys.readouterr().err.splitlines() == [
        "警告（5 条）：同名文件已存在",
        *[f"  a.csv，{number}" for number in range(3)],
        "  另有 2 条",
        "全部警告见目录库文件夹中的 warnings.tsv。",
    ]


def test_inspect_names_what_it_shows_and_aligns_it(qilue):
    result = qilue("inspect", "books.mrc", "--limit", 1, "--marc")
    assert {"文献类型 图书", "题名 边城", "责任者 名称=沈从文 责任方式=著", "语种 汉语"} <= {
        *lines(result)
    }
    starts = re.findall(r"(?m)^  [^\d ]+ +", result.stdout)
    assert set(map(cell_len, starts)) == {19}
    assert lines(result)[-1] == "books.mrc：3 条 cnmarc 记录（文件格式 iso2709，字符集 utf-8）。"


def test_inspect_has_a_name_for_every_attribute():
    parts = (record.Name, record.Subject, record.Holding, record.Link, record.Replacement)
    kinds = (*parts, record.Standard, record.Relation, record.CopyState, record.Record)
    assert {field.name for kind in kinds for field in fields(kind)} <= NAMES.keys()


def test_search_and_its_explanation(qilue):
    shown = lines(qilue("search", "边城", "--explain"))
    assert shown[0] == "序号 题名 责任者 出版年 索书号/标准号 记录标识"
    assert shown[2:5] == [
        "共找到 1 条，显示 1 条。",
        "对检索式的理解：",
        "按 match=all 方式检索：边城",
    ]
    assert {"2,000 正题名完全相符", "120 题名含“边城”", "1 符合检索式"} <= {*shown}
    notice = "检索式不合语法（缺少右括号），已按普通词语检索。"
    assert lines(qilue("search", "(边城"))[0] == lines(qilue("tree", "-q", "(边城"))[0] == notice


def test_trees_and_counts(qilue):
    assert lines(qilue("tree", "--find", "I246"))[0] == "类目 记录数 上位类"
    assert re.fullmatch(
        r"共找到 \d+ 个类目，显示 \d+ 个。", lines(qilue("tree", "--find", "I2"))[-1]
    )
    overview = lines(qilue("tree", "--overview"))
    assert overview[:2] == ["1990 年代", "类目 年代 不详 合计"]
    assert overview[-1].startswith("全部 ")
    assert lines(qilue("stats", "--by", "format", "--by", "year")) == [
        "统计项 类别 种数 册数",
        "文献类型 图书 3 1",
        "出版年 1994 1 1",
        "出版年 （无） 2 0",
        "合计 3 1",
    ]


def test_deleting_and_moving_ask_first(qilue):
    assert lines(qilue("move", "边城", "--to", "material", input="y\n"))[-2:] == [
        "要把这 1 条记录改为“资料”吗？ [y/N]: y",
        "已更改 1 条记录的文献类型。",
    ]
    assert "要把这 1 条记录恢复为原来的文献类型吗？" in qilue("move", "*", "--undo").output
    assert lines(qilue("delete", "围城", input="y\n"))[-2:] == [
        "要删除这 1 条记录吗？ [y/N]: y",
        "已删除 1 条记录。",
    ]


def test_weeding(qilue):
    assert lines(qilue("weed", "边城", "--dry-run"))[-1] == (
        "将剔旧 1 条记录。这是试运行，未作任何改动。"
    )
    assert lines(qilue("weed", "边城", input="y\n"))[-2:] == [
        "要剔旧这 1 条记录吗？ [y/N]: y",
        "已剔旧 1 条记录，批次为 1。如要撤销，请运行：qilue weeded restore --batch 1",
    ]
    heading, row, total = lines(qilue("weeded", "list"))
    assert heading == "批次 剔旧日期 题名 出版年 文献类型 记录标识 原因"
    assert (row.split()[2:5], total) == (["边城", "1994", "图书"], "共 1 条剔旧记录。")
    assert lines(qilue("weeded", "export", "-o", "a.csv")) == ["已导出 1 条记录。"]
    assert lines(qilue("weeded", "restore", "--all")) == ["已恢复 1 条记录。"]


def test_upkeep_and_copies(qilue):
    assert lines(qilue("export", "-o", "a.mrc")) == ["已导出 3 条记录。"]
    assert lines(qilue("reindex")) == ["已为 3 条记录建立索引。"]
    assert lines(qilue("check")) == ["目录库完好。"]
    assert lines(qilue("backup", "saved")) == ["已把 3 条记录备份到 saved。"]
    assert lines(qilue("publish", "out"))[0].startswith("已发布 out")
    assert lines(qilue("publish", "out")) == ["上次发布以来，目录库没有变化。"]
    assert lines(qilue("fetch", "out", "--catalog", "copy"))[0].startswith("已取回 ")
    assert lines(qilue("fetch", "out", "--catalog", "copy")) == ["副本已是最新。"]


def test_class_tables_and_authorities(qilue, write):
    table = write("ccs.csv", "分类号,类名\nA14,本馆的类名\n")
    assert lines(qilue("schemes", "import", "ccs", table))[-1] == (
        "CCS：新增 1 行，更新 0 行，未变 0 行，未收入 0 行；警告 0 条。"
    )
    assert lines(qilue("schemes", "list"))[0] == "分类法 类目数 导入行数"
    assert lines(qilue("schemes", "reset", "ccs", input="y\n")) == [
        "要清除为 CCS 导入的分类表吗？ [y/N]: y",
        "已清除导入的 1 行。",
    ]
    terms = write("terms.csv", "term,relation,value\n电脑,USE,计算机\n")
    assert lines(qilue("authorities", "import", terms))[-1] == (
        "读取 1 条：新增 1 条，更新 0 条，未变 0 条，删除 0 条，未收入 0 条，跳过 0 条；警告 0 条。"
    )
    assert lines(qilue("authorities", "clear", "-y"))[-1].startswith("已清除 0 条规范记录和 ")


def test_loans_and_issues(qilue, write, marc_file):
    sheet = write("loans.csv", "条码号,状态\nN01,在馆\n")
    assert lines(qilue("loans", "import", sheet))[-1] == (
        "读取 1 行，未收入 0 行。复本：在馆 1 册，借出 0 册，仅供阅览 0 册，暂不可借 0 册，"
        "状态未知 0 册。目录库中没有的条码号：0 个。"
    )
    assert lines(qilue("loans", "clear")) == ["已清除借阅状态表。"]
    assert lines(qilue("loans", "clear")) == ["没有借阅状态表。"]
    qilue("move", "示例学报", "--to", "serial", "-y")
    write("issues/1001-8867/2024-01/articles.csv", "篇名\n论目录\n")
    assert lines(qilue("serials", "import", "issues"))[-1] == (
        "共 1 期，图片变动 0 张。文章：新增 1 篇，更新 0 篇，未变 0 篇，删除 0 篇。"
    )


def test_z3950_says_where_it_is(qilue, monkeypatch):
    monkeypatch.setattr(Server, "run", lambda *_: None)
    monkeypatch.setattr("signal.signal", lambda *_: None)
    assert re.fullmatch(
        r"已在 tcp:127.0.0.1:\d+/qilue 和 /qilue-gbk 提供 3 条记录（按 Ctrl-C 停止）",
        lines(qilue("z3950", "--port", 0))[-1],
    )


@pytest.mark.parametrize(
    ("command", "status", "words"),
    [
        ("delete", 2, "请给出检索式或筛选条件。"),
        ("delete 红楼梦", 1, "未作任何改动。\n请检查检索式和各项条件。"),
        ("delete 边城)", 1, "检索式不合语法：缺少左括号。\n请改正检索式。"),
        ("weed --published 2000..1990", 2, "“2000..1990”的起止颠倒了"),
        ("weed --added 昨天", 2, "“昨天”不是日期范围"),
        ("weed --format boks", 2, "没有文献类型“boks”。可用的有：book、serial、"),
        ("export -o a.xls", 2, "不能导出为 .xls 文件。"),
        ("export -o none/a.csv", 1, "没有这个文件或文件夹\n请检查路径是否写对。"),
        ("stats --json --csv", 2, "--json 和 --csv 只能选用一个。"),
        ("tree I2", 1, "clc、ccs、ics、media。\n请先写分类法，再写分类号"),
        ("tree ics 无", 1, "“无”不是 ICS 的类目。\n请先查找类目：qilue tree ics --find"),
        ("search a* b* c*", 1, "超过了 2 个。\n请在 * 前面多写几个字母。"),
    ],
)
def test_a_refusal_says_what_to_do(qilue, command, status, words):
    result = qilue(*command.split())
    assert result.exit_code == status
    assert words in result.stderr


def test_traditional_chinese_has_its_own_terms(qilue, monkeypatch):
    monkeypatch.setenv("QILUE_LANG", "zh-Hant")
    assert lines(qilue("search", "边城"))[0] == "序號 題名 責任者 出版年 索書號/標準號 紀錄標識"
    assert "題名 边城" in lines(qilue("inspect", "books.mrc"))


@pytest.mark.parametrize(
    "command",
    [
        "index damaged.mrc --dry-run --replace --force --json",
        "inspect damaged.mrc --marc --json",
        "search (边城 --explain --json",
        "search 沈从文写的书 --match best --explain --json",
        *[
            f"{command} {form}"
            for command in ("stats", "tree --depth 3", "tree --overview", "tree --find 小说")
            for form in ("--json", "--csv")
        ],
        "schemes list --json",
        "weeded list --json",
        "loans import loans.csv --json",
        "authorities clear -y --json",
        "export --format csv",
        "export --format json",
    ],
)
def test_json_and_csv_are_the_same_in_every_language(qilue, marc_file, write, monkeypatch, command):
    damaged = marc_file("001 c\n200 1#$a呐喊").rename("damaged.mrc")
    damaged.write_bytes(damaged.read_bytes() + b"00099nam  2200000   450 broken\x1d")
    write("loans.csv", "条码号,状态\nN01,在馆\n")
    qilue("weed", "围城", "-y")
    chinese = qilue(*command.split())
    monkeypatch.setenv("QILUE_LANG", "en")
    english = qilue(*command.split())
    assert chinese.stdout_bytes and chinese.exit_code in (0, 3)
    assert (chinese.stdout_bytes, chinese.exit_code) == (english.stdout_bytes, english.exit_code)
