"""What the sheet reader says of untidy lists, in Chinese."""

from io import BytesIO

import pytest

from qilue.indexer import sheets
from qilue.indexer.errors import InputError
from qilue.indexer.marc.record import ReadOptions
from qilue.indexer.message import of_error
from qilue.web.i18n.messages import translation
from tests.indexer.sheets.lists import workbook


def chinese(message):
    return message.translated(lambda id: translation(id, "zh"))


def items(data):
    return list(sheets.read(BytesIO(data), ReadOptions()))


def refusal(data):
    with pytest.raises(InputError) as raised:
        items(data)
    return of_error(raised.value)


def test_skipped_rows_and_columns():
    total, unread, _ = items("书名,册数,颜色,\n红楼梦,2,红,甲\n合计,2,,\n".encode())
    assert chinese(total.position) == "第 3 行"
    assert chinese(total.cause) == "这一行是合计，已跳过：“合计 2”"
    assert chinese(unread.cause).startswith("以下各列未读取：颜色、D 列（无表头）。请用 --column")


def test_warnings_survive_the_wait_on_disk():
    (item,) = items(workbook(甲=["书名,册数", "红楼梦,若干"]))
    assert chinese(item.position) == "工作表“甲”第 2 行"
    assert list(map(chinese, item.warnings)) == ["单元格 B2 中的“若干”不是复本数，已略去"]


def test_a_workbook_with_no_list():
    data = workbook(hidden=["乙"], 甲=["颜色,重量", "红,1"], 乙=["书名", "红楼梦"])
    assert chinese(refusal(data)).startswith(
        "未读取工作表“乙”：它是隐藏的。如需读取，请先取消隐藏。找不到题名列"
    )


def test_an_empty_table_has_advice():
    message = refusal(workbook(甲=[]))
    assert (message, chinese(message)) == ("The table is empty", "表格是空的")
    assert chinese(message.advice).startswith("请检查是否选对了文件。")
