"""汇文 Libsys: the table of copies that its record page loads."""

from lxml import etree

from qilue.indexer.message import Message
from qilue.indexer.text.fold import fold
from qilue.search.availability.live.copies import MAX_COPIES, copy_from_words
from qilue.search.availability.live.opac import Opac
from qilue.search.availability.live.system import Copies, ReplyError

# Versions differ in their columns, so each is found by a word of its header.
_HEADERS = {"barcode": "条码", "status": "状态", "call_number": "索书号", "location": "馆藏地"}
_NO_COPIES = ("没有馆藏", "无馆藏", "无复本", "没有复本", "正在订购中或者处理中")


def _cells(row: etree._Element) -> list[str]:
    cells = row.iterchildren("td", "th")
    return [etree.tostring(c, method="text", encoding="unicode", with_tail=False) for c in cells]


def _columns(cells: list[str]) -> dict[str, int]:
    headers = ["".join(fold(cell[:100]).split()) for cell in cells]
    return {
        name: number
        for name, word in _HEADERS.items()
        for number, header in reversed(list(enumerate(headers)))
        if word in header
    }


def _page(text: str) -> etree._Element:
    parser = etree.HTMLParser(encoding="utf-8", no_network=True, remove_comments=True)
    try:
        page: etree._Element | None = etree.fromstring(text.encode(), parser)
    except etree.LxmlError:
        page = None
    if page is None:
        raise ReplyError(Message("the reply is not HTML"))
    etree.strip_elements(page, "script", "style", with_tail=False)
    return page


class Libsys(Opac):
    def path(self, key: str) -> str:
        return f"ajax_item.php?marc_no={key}"

    def copies(self, text: str) -> Copies:
        page = _page(text)
        for table in page.iter("table"):
            own = (row for row in table.iterfind("./*") if row.tag != "table")
            rows = (r for each in own for r in ([each] if each.tag == "tr" else each.findall("tr")))
            for row in rows:
                header = _cells(row)
                columns = _columns(header)
                # In a table for layout, one cell holds all the words.
                if "status" in columns and columns.get("barcode") not in (None, columns["status"]):
                    return self._copies([_cells(each) for each in rows], columns)
        if any(words in text for words in _NO_COPIES):
            return ()
        raise ReplyError(Message("the reply has no table of copies; the page may need a login"))

    def _copies(self, rows: list[list[str]], columns: dict[str, int]) -> Copies:
        # A shorter row is a remark that spans the table.
        rows = [cells for cells in rows if len(cells) > max(columns.values())]
        if len(rows) > MAX_COPIES:
            raise ReplyError(Message("the reply lists too many copies"))
        named = ({name: cells[number] for name, number in columns.items()} for cells in rows)
        return tuple(copy_from_words(each, self.settings.date_order) for each in named)
