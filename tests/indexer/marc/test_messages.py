"""What the MARC readers say of bad input, in Chinese."""

from io import BytesIO

import pytest

from qilue.indexer.errors import InputError
from qilue.indexer.marc import iso2709, line_reader, marcjson, xml_reader
from qilue.indexer.marc.iso2709_writer import to_iso2709
from qilue.indexer.marc.record import ReadOptions
from qilue.indexer.marc.strict_lines import parse_record
from qilue.indexer.message import of_error
from qilue.web.i18n.messages import translation

RECORD = to_iso2709(parse_record("001 b1\n200 1#$a红楼梦"))


def chinese(message):
    return message.translated(lambda id: translation(id, "zh"))


def items(reader, data):
    return list(reader.read(BytesIO(data), ReadOptions()))


def test_a_record_that_is_cut_off():
    _, cut = items(iso2709, RECORD + RECORD[:-5])
    assert chinese(cut.position) == f"第 2 条记录（字节位置 {len(RECORD)}）"
    assert chinese(cut.cause) == "记录不完整：应有 2 个字段，只读到 1 个"


def test_garbled_text():
    (item,) = items(line_reader, "001 b1\n200 1#$a红楼梦锟斤拷\n".encode())
    assert chinese(item.position) == "第 1 条记录（第 1 行）"
    assert list(map(chinese, item.warnings)) == [
        "部分文字在以前转换时已成乱码（含有“锟斤拷”）；请重新导出这条记录"
    ]


@pytest.mark.parametrize(
    ("record", "english", "translated"),
    [
        (b'{"leader": true, "fields": []}', "the leader has a value", "头标区的值不是文本"),
        (b'{"fields": [{"001": true}]}', "field '001' has a value", "字段 '001' 中有不是文本的值"),
        (b'{"fields": [true]}', "the fields are not", '"fields" 不是由对象组成的列表'),
        (b'{"fields": [{"200": {}}]}', "the subfields of field '200' are not", "字段 '200' 的"),
    ],
)
def test_json_of_the_wrong_shape(record, english, translated):
    (item,) = items(marcjson, record)
    assert item.cause.startswith(english)
    assert chinese(item.cause).startswith(translated)


def test_an_error_that_stops_the_file_has_advice():
    with pytest.raises(InputError) as raised:
        items(xml_reader, b"<a>" * 100)
    message = of_error(raised.value)
    assert chinese(message) == "XML 嵌套超过 64 层"
    assert chinese(message.advice) == "请重新导出记录，格式选 MARCXML 或 ISO 2709。"
