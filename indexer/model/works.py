"""Which records are editions of one work."""

import re
from functools import lru_cache

from qilue.indexer.model.record import Record
from qilue.indexer.text.headings import heading_key
from qilue.indexer.text.numbers import split_standard

_EDITION = re.compile(
    r"(?<=.)(?:(?:原书)?(?:第.{1,3}|修订|增订|增补|新|珍藏|典藏|纪念|插图|精装)[版本]"
    r"|(?:套装)?[全共] ?[\d一二两三四五六七八九十]{1,3} ?[册卷]|上中?下[册卷]|(?<=...)上中?下)+$"
)
_ENDINGS = tuple("版本册卷下")


@lru_cache(maxsize=1024)
def plain_title(title: str) -> str:
    """Folded, and without an edition or a count of volumes at its end."""
    key = heading_key(title)
    return _EDITION.sub("", key) if key.endswith(_ENDINGS) else key


def work_key(record: Record) -> str:
    """The title and first name, or a standard's number without its year. Empty if there is none."""
    if record.standard_numbers:
        return split_standard(record.standard_numbers[0])[0][:100]
    # Without a name, one title (年报, 文集) is shared by unrelated works.
    if not (record.title and record.names):
        return ""
    return f"{plain_title(record.title)}/{heading_key(record.names[0].text)}"
