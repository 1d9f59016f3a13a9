"""The rows of a list that are not titles. A row that may be a book is one."""

import re

from qilue.indexer.message import NOTHING, Message
from qilue.indexer.sheets import header, sections, totals
from qilue.indexer.sheets.header import Layout
from qilue.indexer.sheets.values import Values
from qilue.indexer.sheets.word_lists import one_of
from qilue.indexer.tables.row import Row
from qilue.indexer.text.fold import fold

_CLERK, _OFFICE, _NOTE_WORD, _MARK_WORD = (
    one_of("furniture", kind) for kind in ("clerk", "office", "note", "mark")
)
_SIGNER = re.compile(
    rf"(?<![^ ,;、_])(?:(?P<clerk>{_CLERK})|{_OFFICE})(?: ?\(?(?:签字|签名|签章|盖章|公章)\)?)?"
    r"(?: ?(?P<colon>:)|(?= |$))"
)
_DATE = r"[\d_ ]*年[\d_ ]*月(?:[\d_ ]*日)?|\d{4}[-./]\d\d?[-./]\d\d?"
_FILLER = re.compile(rf"{_DATE}|[\d\W_]")
_BLANK_DATE = re.compile(r"[\d_ ]*年[\d_ ]*月[\d_ ]*日")
_WHOLE_DATE = re.compile(
    r"(?:19|20)\d\d(?:[-./]\d\d?[-./]\d\d?| ?年 ?\d\d? ?月(?: ?\d\d? ?日)?)"
    r"|[一二][0o〇○零一二三四五六七八九]{3}年[一二三四五六七八九十]{1,2}月(?:.{1,3}日)?"
)
_SEALED = re.compile(r".{0,40}\((?:加?盖公?章处?|公章|签章|签字|签名|章)\):?")
_NOTE = re.compile(rf"[*※(]? ?{_NOTE_WORD} ?\d? ?:")
_NEXT_NOTE = re.compile(r"\(?\d\d?[、.)]")
_MARK = re.compile(
    rf"\W*(?:{_MARK_WORD}\d*|第\d+页(?:\W*共\d+页)?|共\d+页\W*第\d+页"
    r"|page\d+(?:(?:of|/)\d+)?)\W*|[-=_—*]{3,}"
)
_LONGEST_NAME = 4
_QUANTITIES = ("title", "copies", "price")

TOTAL, SIGNATURE, NOTE = Message("a total"), Message("a signature"), Message("a footnote")
MARK, SECTION = Message("a page or end mark"), Message("a section heading")


class Furniture:
    """Judges the rows of one table, in order. `has_details`: its books have more than titles."""

    def __init__(self, layout: Layout, has_details: bool) -> None:
        self._layout, self._has_details = layout, has_details
        self._serial = next((at for at, _ in layout.columns if header.is_serial(layout, at)), None)
        self._totals = totals.Totals()
        self._last = NOTHING

    def kind(self, row: Row, values: Values) -> Message:
        """Empty for a row that is, or was meant to be, a title."""
        is_numbered = self._serial is not None and row.cells[self._serial].strip(".、").isdecimal()
        cells = [
            cell
            for at, cell in enumerate(row.cells)
            if cell and (at != self._serial or not is_numbered)
        ]
        if not cells:
            return NOTHING
        self._last = self._kind(row, cells, values, is_numbered)
        if self._last in (TOTAL, SECTION):
            self._totals.restart()
        elif not self._last and values["title"]:
            self._totals.count(values, is_numbered or _is_detailed(values))
        return self._last

    def doubts(self, values: Values) -> list[Message]:
        """A warning for a title that is kept, though nothing else in its row speaks for it."""
        title = values["title"][0]
        if _is_detailed(values):
            return []
        if totals.may_be_label(title):
            return [Message("{title!r} is read as a title, but may be a total", title=title)]
        is_alone = sum(map(bool, values.values())) == 1 and self._has_details
        if is_alone and (sections.is_category(title) or title.endswith(("类", "類"))):
            return [
                Message("{title!r} is read as a title, but may be a section heading", title=title)
            ]
        return []

    def _kind(self, row: Row, cells: list[str], values: Values, is_numbered: bool) -> Message:
        if self._totals.is_total(cells, values, is_numbered):
            return TOTAL
        first = fold(cells[0][:200])
        if _SIGNER.match(first) and _is_signature(cells, values, is_numbered):
            return SIGNATURE
        if not is_numbered and _SEALED.fullmatch(first) and all(map(_is_date, cells[1:])):
            return SIGNATURE
        if len(cells) > 1 and _carries_sums(first, cells[1:], values):
            return MARK
        # Some systems write a merged cell's text into each of its columns.
        if all(cell == cells[0] for cell in cells):
            if kind := self._lone_kind(first, values, is_numbered):
                return kind
            if not is_numbered and self._is_set_apart(row, cells, values):
                return SECTION
        elif _NOTE.fullmatch(first) and len(cells) == 2:
            return NOTE
        return SECTION if not is_numbered and _is_class_row(cells, values) else NOTHING

    def _lone_kind(self, text: str, values: Values, is_numbered: bool) -> Message:
        if _MARK.fullmatch(text.replace(" ", "")):
            return MARK
        if is_numbered:
            return NOTHING
        if _NOTE.match(text) or (self._last == NOTE and _NEXT_NOTE.match(text)):
            return NOTE
        is_apart = self._last or self._has_details or not values["title"]
        is_date = is_apart and _is_date(text)
        return SIGNATURE if is_date else NOTHING

    def _is_set_apart(self, row: Row, cells: list[str], values: Values) -> bool:
        """Merged across the table, or numbered unlike the books around it."""
        headed = [at for at, name in enumerate(self._layout.headers) if name]
        covered = max((sum(at in merge for at in headed) for merge in row.merges), default=0)
        if covered > 2 or covered == len(headed) > 1:
            return True
        if self._serial is not None and row.cells[self._serial]:
            return not any(character.isdigit() for character in cells[0])
        return sections.is_numbered(cells[0]) and (self._has_details or not values["title"])


def _is_date(cell: str) -> bool:
    text = fold(cell[:40])
    return bool(_BLANK_DATE.fullmatch(text) or _WHOLE_DATE.fullmatch(text))


def _carries_sums(label: str, rest: list[str], values: Values) -> bool:
    """承前页 and 过次页 stand beside the sums that go from page to page."""
    if not _MARK.fullmatch(label.replace(" ", "")) or not any(map(str.isalpha, label)):
        return False
    return all(map(totals.is_quantity, rest)) and not (values.get("isbn") or values.get("barcode"))


def _is_detailed(values: Values) -> bool:
    return any(found for name, found in values.items() if name not in _QUANTITIES)


def _is_class_row(cells: list[str], values: Values) -> bool:
    """文学类, perhaps after its number or letter and before its sums."""
    if len(cells[0]) > 40 or values.get("isbn") or values.get("barcode"):
        return False
    has_label = len(cells) > 1 and len(cells[0]) < 4 and cells[1] in values["title"]
    words = cells[: 1 + has_label]
    if not all(cell == cells[0] or totals.is_quantity(cell) for cell in cells[len(words) :]):
        return False
    is_own = not values["title"] or values["title"][0] in words
    return is_own and sections.is_class_heading(" ".join(words))


def _is_signature(cells: list[str], values: Values, is_numbered: bool) -> bool:
    """Offices, each with at most a name. 馆长：一个人的图书馆 is a title."""
    text = " ".join(fold(" ".join(cells)[:400]).split())
    signers = list(_SIGNER.finditer(text))
    if not signers:
        return False
    if signers[0]["clerk"] and (
        signers[0]["colon"] or len(signers) > 1 or signers[0][0][-1] == "人"
    ):
        return True
    if len(signers) > 1 and all(signer["colon"] for signer in signers):
        return True
    if is_numbered or (
        len(signers) == 1 and not signers[0]["colon"] and values["title"] == cells[:1]
    ):
        return False
    if len(signers) == 1 and values["title"] == cells[:1] and len(cells) > 1:
        return all(re.fullmatch(_DATE, fold(cell)) for cell in cells[1:])
    ends = [signer.start() for signer in signers[1:]] + [len(text)]
    names = (_FILLER.sub("", text[s.end() : end]) for s, end in zip(signers, ends, strict=True))
    return all(len(name) <= _LONGEST_NAME for name in names)
