"""What `qilue inspect` prints. In English the names are those of its JSON."""

from functools import cache
from typing import Any

from rich.cells import cell_len

from qilue.cli.labels import label
from qilue.cli.language import language, say
from qilue.cli.terminal import show
from qilue.indexer.message import CLAUSES, Message, joined, verbatim
from qilue.indexer.model.fields import FACETS, FIELDS, Label
from qilue.indexer.model.labels import CODES, STATES
from qilue.web.render.record_rows import DESCRIPTION, FACTS

_NAME_WIDTH = 17
# fmt: off
# The attributes of a Record and of its parts. Those that a record's page shows have its labels.
NAMES = {
    **{name: each.label.zh for name, each in (FACETS | FIELDS).items()},
    **{row.attribute: row.label.zh for row in (*FACTS, *DESCRIPTION) if row.label},
    "year": "出版年", "subtitle": "副题名", "part": "分册", "non_filing": "不排序字符",
    "responsibility": "责任说明", "summary": "摘要", "wrong_isbns": "错误的 ISBN",
    "holdings": "馆藏", "links": "链接", "standard": "标准", "relations": "相关记录",
    "contents": "内容目次", "searched_contents": "可检索的目次", "part_titles": "分篇题名",
    "copy_states": "借阅状态", "text": "名称", "role": "责任方式", "qualifier": "朝代或国别",
    "dates": "生卒年", "corporate": "团体", "terms": "主题词", "call_number": "索书号",
    "barcodes": "条码号", "copies": "复本数", "issues": "卷期", "scheme": "分类法", "url": "网址",
    "label": "说明", "number": "标准号", "partial": "部分代替", "id": "记录标识", "force": "性质",
    "issuers": "发布单位", "issued": "发布日期", "effective": "实施日期", "replaces": "代替",
    "replaced_by": "被代替", "kind": "关系", "issue": "期", "pages": "页码", "state": "状态",
    "due": "应还日期", "words": "原文", "rejected": "未收入", "warning": "警告", "LDR": "头标区",
}
# fmt: on


def _chinese(labels: dict[str, Label]) -> dict[str, str]:
    return {code: each.zh for code, each in labels.items()}


# The attributes whose values are codes.
_CODES = {
    **{name: _chinese(labels) for name, labels in CODES.items()},
    "languages": _chinese(CODES["language"]),
    "state": _chinese(STATES),
    "romanised": {name: each.label.zh for name, each in FIELDS.items() if each.is_text},
    "scheme": {"clc": "中图法", "lc": "美国国会图书馆分类法", "dewey": "杜威法", "other": "其他"},
    "kind": {
        "earlier": "原刊名",
        "later": "改名为",
        "supplement": "附件",
        "parent": "所属书刊",
        "host": "刊载于",
        "with": "相关",
    },
    "corporate": {"True": "是"},
    "partial": {"True": "是"},
}


@cache
def _word(chinese: str, english: str, _language: str) -> str:
    """Kept for each language, since a file may have a million records."""
    return str(label(chinese, english))


def _flat(name: str, value: object, code: str) -> str:
    if isinstance(value, dict):
        named = ((key, each) for key, each in value.items() if each)
        return " ".join(f"{_name(key, code)}={_flat(key, each, code)}" for key, each in named)
    if isinstance(value, tuple | list):
        return " | ".join(_flat(name, each, code) for each in value)
    if isinstance(value, Message):
        return say(value)
    chinese = _CODES[name].get(str(value)) if name in _CODES else None
    return _word(chinese, str(value), code) if chinese else str(value)


def _name(name: str, code: str) -> str:
    return _word(NAMES[name], name, code) if name in NAMES else name


def show_entry(entry: dict[str, Any]) -> None:
    detected = [entry[key] for key in ("form", "encoding", "dialect") if key in entry]
    lines = [*entry.get("record", {}).items(), ("rejected", entry.get("rejected"))]
    lines += [("warning", warning) for warning in entry.get("warnings", ())]
    code, shown = language(), []
    for key, value in [*lines, *entry.get("fields", ())]:
        if value:
            name = _name(key, code)
            shown.append(f"  {name}{' ' * (_NAME_WIDTH - cell_len(name))}{_flat(key, value, code)}")
    show(joined(CLAUSES, (entry["file"], entry["position"], *detected)))
    show(verbatim("\n".join([*shown, ""])))
