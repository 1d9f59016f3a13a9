import csv
import io
import zipfile
from pathlib import Path

import openpyxl
import pytest

from qilue.indexer import sheets
from qilue.indexer.errors import InputError
from qilue.indexer.marc.record import Parsed, ReadOptions, Rejected, Remark
from qilue.indexer.model.record import Holding, Link, Name, Record, Subject
from qilue.indexer.profiles import detect_dialect, to_record
from qilue.indexer.sheets import export, header
from qilue.indexer.sheets.columns import COLUMNS
from qilue.indexer.sheets.words import FORMATS
from qilue.indexer.tables.row import safe_cell

CLEAN = """书名,作者,ISBN,出版年,索书号,条码号
红楼梦,(清)曹雪芹;高鹗,9787020002207,1996,I242.4/1,A1;A2
Networks,"Smith, John",0306406152,1981,TP393/2,B1
"""


def items(data, *columns):
    data = data.encode() if isinstance(data, str) else data
    return list(sheets.read(io.BytesIO(data), ReadOptions(columns=columns)))


def marcs(data, *columns):
    return [item.marc for item in items(data, *columns) if isinstance(item, Parsed)]


def records(data, *columns):
    return [to_record(marc, detect_dialect(marc)) for marc in marcs(data, *columns)]


def xlsx(**tables):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for name, rows in tables.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def test_row_maps_through_the_cnmarc_profile():
    first, second = records(CLEAN)
    assert first == Record(
        title="红楼梦",
        responsibility=("(清)曹雪芹，高鹗",),
        names=(Name("曹雪芹", qualifier="清"), Name("高鹗")),
        date="1996",
        year=1996,
        isbns=("9787020002207",),
        clc=("I242.4",),
        holdings=(Holding("", "", "I242.4/1", ("A1", "A2"), 2),),
    )
    assert second.names == (Name("Smith, John"),)
    assert {detect_dialect(marc) for marc in marcs(CLEAN)} == {"cnmarc"}


def test_untidy_workbook_gives_the_same_records_as_a_clean_file():
    headers = [None, "序號", "條碼號", "*書名（必填）", "Author", "ＩＳＢＮ", "Year", "Call No."]
    data = xlsx(
        一=[
            ["馆藏清单"],
            [],
            headers,
            [None, 1, "A2", "红楼梦", "(清)曹雪芹、高鹗", 9787020002207, 1996, "I242.4/1"],
            [None, 2, "B1", " Networks ", "Smith, John", 306406152, 1981, "TP393/2"],
            [None, 3],
            headers,
            [None, "合计", 2],
        ],
        二=[
            headers,
            [None, 1, "A1", "红楼梦", "(清)曹雪芹 / 高鹗", "9787020002207", 1996, "I242.4/1"],
        ],
    )
    assert marcs(data) == marcs(CLEAN)
    assert [item.cause.partition(":")[0] for item in items(data) if isinstance(item, Remark)] == [
        "skipped as text above the header",
        "skipped as a repeated header",
        "skipped as a total",
    ]


def test_rows_that_differ_bibliographically_stay_apart():
    found = records("书名,版次,价格,条码\n呐喊,1版,5,A\n呐喊,2版,5,B\n呐喊,1版,6,C\n")
    assert [(r.edition, r.holdings[0].barcodes) for r in found] == [
        ("1版", ("A", "C")),
        ("2版", ("B",)),
    ]


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (",A,2\n,B,2", [("", 2)]),
        (",,2\n,,3", [("", 5)]),
        ("一楼,,2\n二楼,,3", [("一楼", 2), ("二楼", 3)]),
        ("一楼,A,1\n二楼,B,1\n一楼,C,1", [("一楼", 2), ("二楼", 1)]),
        ("一楼,A,3", [("一楼", 3)]),
    ],
)
def test_copies_are_counted_by_shelf(rows, expected):
    body = "".join(f"呐喊,I210/1,{row}\n" for row in rows.split("\n"))
    (record,) = records(f"书名,索书号,馆藏地,条码,复本数\n{body}")
    assert [(holding.location, holding.copies) for holding in record.holdings] == expected


def test_isbn_that_lost_digits_is_left_out_and_its_cell_named():
    (item,) = items("书名,ISBN\n红楼梦,9.78702E+12\n")
    assert "cell B2" in item.warnings[0]
    assert item.marc.first("010") is None
    assert records("书名,ISBN\n红楼梦,9.787020002207E+12\n")[0].isbns == ("9787020002207",)


def test_row_without_a_title_is_rejected_with_its_bytes():
    rejected, _ = items("书名,作者\n呐喊,鲁迅\n\n,巴金\n")
    assert rejected == Rejected(
        ",巴金\n".encode(), "row 4", "the row has no title: cell A4 is empty"
    )


def test_row_shifted_by_an_unquoted_comma_is_rejected():
    (item,) = items("书名,作者\nGuns, Germs,Diamond\n")
    assert "3 cells but the header has 2" in item.cause


def test_books_named_like_totals_or_headers_are_kept():
    found = records("书名,作者,条码\nTotal,,001\n标题,张三,002\n合计,,\n")
    assert [record.title for record in found] == ["Total", "标题"]


def test_commas_under_a_lone_header_are_text():
    assert [r.title for r in records("书名\n你好，世界\n再见，昨天\n")] == [
        "你好，世界",
        "再见，昨天",
    ]


def test_unknown_columns_are_named_once_and_can_be_mapped():
    data = "书名,捐赠人,经手,架\n呐喊,张三,李四,7\n彷徨,张三,李四,8\n"
    (remark,) = [item for item in items(data) if isinstance(item, Remark)]
    assert "捐赠人, 经手, 架" in remark.cause
    assert '--column "HEADER=NAME"' in remark.cause
    first, _ = items(data, ("捐赠人", "300a"), ("经手", "ignore"), ("架", "998a"))
    assert to_record(first.marc, "cnmarc").notes == ("张三",)
    assert first.marc.first("998").subfields == [("a", "7")]


def test_unknown_column_name_lists_the_names():
    with pytest.raises(InputError, match=r"'titel'.*call_number"):
        items(CLEAN, ("品名", "titel"))


def test_table_without_a_title_names_its_headers():
    with pytest.raises(InputError, match=r'品名, 作者.*--column "HEADER=title"'):
        items("品名,作者\n呐喊,鲁迅\n")
    assert records("品名,作者\n呐喊,鲁迅\n", ("品名", "title"))[0].title == "呐喊"


def test_number_and_status_count_only_in_a_list_of_standards():
    (record,) = records("number,title,ics,status\nGB/T 9-2020,某规范,1.04,现行\n")
    assert (record.format, record.standard_numbers) == ("standard", ("GB/T 9-2020",))
    assert (record.ics, record.notes) == (("01.040",), ("标准状态：现行",))
    assert records("number,title,status\n1,呐喊,在架\n") == [Record(title="呐喊")]


@pytest.mark.parametrize("name", sorted(FORMATS.keys() - {"standard"}))
def test_format_column_sets_the_format(name):
    word = FORMATS[name][1].split()[0]
    assert records(f"题名,文献类型\n甲,{word}\n")[0].format == name


def test_sheets_are_told_from_other_files():
    def is_sheet(data, *columns):
        return sheets.is_sheet(data, ReadOptions(columns=columns))

    workbook, archive = xlsx(), io.BytesIO()
    with zipfile.ZipFile(archive, "w") as folder:
        folder.writestr("list.xlsx", workbook)
    for data in (workbook, CLEAN.encode("gbk"), CLEAN.encode("utf-16"), b"<html><table>"):
        assert is_sheet(data)
    for text in ("", "说明\n导出于周一\n", '{"title",\n', "=245  10$aTitle\n", "<collection/>"):
        assert not is_sheet(text.encode())
    assert not is_sheet(archive.getvalue())
    assert not is_sheet(b"foo,bar\n")
    assert is_sheet(b"foo,bar\n", ("foo", "title"))


def test_export_imports_as_the_same_records():
    full = Record(
        control_number="007",
        format="thesis",
        title="=等号, 与“引号”",
        subtitle="副题",
        part="上册",
        other_titles=("One; two", "a | b"),
        responsibility=("曹雪芹著", "某会编"),
        names=(Name("曹雪芹", "著", "清", "1715-1763"), Name("某会", "editor", corporate=True)),
        edition="2版",
        place="北京",
        publishers=("甲社", "乙社"),
        year=1996,
        extent="300页 ; 21cm",
        series=("文库, 第一辑",),
        languages=("chi", "eng"),
        subjects=(Subject(("小说", "1976-", "中国")), Subject(("Shen, Congwen",))),
        keywords=("甲", "乙"),
        summary="-40度。",
        notes=("附注; 一",),
        isbns=("7-02-000220-X", "9787020002207"),
        issns=("1001-8867",),
        other_numbers=("CN 11-2746/G2",),
        cn_numbers=("CN 11-2746/G2",),
        clc=("I242.4",),
        ccs=("L70/84",),
        ics=("35.240",),
        other_classes=("895.13",),
        holdings=(
            Holding("丁馆", "", "I2/1", (), 3),
            Holding("丁馆", "一楼", "I2/1", ("01", "02"), 2),
        ),
        links=(Link("https://example.org/a;b"),),
    )
    originals = [full, Record(title="甲"), *records(CLEAN)]
    text = io.StringIO()
    rows = [row for record in originals for row in export.to_rows("x", record)]
    csv.writer(text).writerows(map(safe_cell, row) for row in [export.HEADERS, *rows])
    assert [to_record(item.marc, "cnmarc") for item in items(text.getvalue())] == originals


def test_every_header_belongs_to_its_column_and_is_documented():
    page = (Path(__file__).parents[3] / "docs/reference/formats.md").read_text(encoding="utf-8")
    for column in COLUMNS.values():
        line = next(line for line in page.splitlines() if line.startswith(f"| `{column.name}` |"))
        for text in column.headers.split():
            assert text in line
            assert header.layout((text,), {}).columns == ((0, column.name),)


@pytest.mark.parametrize("written", ["43525", "2019/3/1", "2019-03-01 00:00:00"])
def test_date_is_the_same_however_a_spreadsheet_saved_it(written):
    (record,) = records(f"书名,出版日期\n甲,{written}\n")
    assert (record.date, record.year) == ("2019-03-01", 2019)


@pytest.mark.parametrize("written", ["1200.5", "1,200.50", "1.200,50", "1 200,5"])
def test_price_is_the_same_in_any_locale(written):
    (marc,) = marcs(f"书名\t定价\n甲\t{written}\n```\n")
    assert marc.first("010").subfields == [("d", "1200.50")]
