"""What each name did for a record, from its heading or the statement of responsibility."""

import re
from collections.abc import Iterator
from functools import lru_cache

from qilue.indexer.model.record import Name, Record
from qilue.indexer.profiles.values.names import statement
from qilue.indexer.profiles.values.punctuation import has_han
from qilue.web.citations.people import AND_OTHERS, person, plain

# The first that matches decides: 编译 adapts, 编著 composes, and 著 alone is an author's.
_ROLES = {
    role: re.compile(words, re.IGNORECASE)
    for role, words in {
        "adapter": r"[译譯][注註评評解释釋析述编編著]|[注註评評释釋编編选選辑輯今][译譯]"
        r"|transl.*(?:annotat|commentar)|annotat.*transl",
        "translator": r"[译譯]|transl|^tr(?:ans)?\b",
        "deputy": r"副[总總]?主?[编編]|[参參][编編]|[编編]委$|(?:associate|assistant) editor",
        "general": r"[总總]主[编編]|[丛叢][书書]主[编編]|series editor",
        "chief": r"主[编編]|editors?.in.chief|(?:chief|general) (?:editor|compiler)",
        "writer": r"[编編撰][写寫]|撰稿|[执執][笔筆]",
        "composer": r"[编編][著撰]",
        "author": r"(?<!改)[著撰续續]|口述|^[述作]$|^(?:joint )?author|^\[?(?:written )?by\b",
        "editor": r"[编編辑輯纂]|^[选選]$|整理|\bedit(?:or|ed)|compil|^(?:eds?|comp)\b",
        "issuer": r"主[办辦]|[发發]布|[归歸]口|sponsor|issuing",
        "adviser": r"[导導][师師]|指[导導]|advis|supervis|degree|会议",
    }.items()
}
# The 等 of 高等教育 has no role after it.
_UNNAMED = re.compile(
    r"(?:等|ほか)(?:[\d一二三四五六七八九十]*人)?\]?\s*"
    r"(?=$|[,，、.]|[\[(（]?(?:[总總副]?主[编編译譯]|[执執][笔筆]|整理|口述|[原合共改翻]?"
    r"[著撰编編译譯注註校点點辑輯选選绘繪]))"
    r"|\bet\.? al\b|\band (?:\w+ )?others\b|\[u\. ?a\.\]"
)


@lru_cache(maxsize=512)
def _named_role(text: str) -> str:
    return next((role for role, words in _ROLES.items() if words.search(text)), "")


def _clauses(record: Record) -> list[str]:
    return re.split("[;；]", plain(" ; ".join(record.responsibility)))


def _stated_role(family: str, clause: str) -> str:
    """The words that say what a name did. They follow a Chinese name, or else open its clause."""
    before, _, after = (part.strip() for part in clause.partition(family))
    if not has_han(family):
        return before
    stated = (each.role for each in statement([("f", clause)]) if family in each.text)
    return next(stated, "") or (before[:4] if _named_role(before[:4]) else after[-2:])


def role(name: Name, record: Record) -> str:
    """A key of `_ROLES`, provider or other."""
    if words := name.role.strip("[]等 "):
        return _named_role(words) or "other"
    if name.text.endswith("(Firm)") and record.links:
        return "provider"  # an e-book's platform, which every record of its package names
    # MARC 21 headings seldom have a role, but the statement of responsibility tells it.
    family = person(name).family
    for number, clause in enumerate(_clauses(record)):
        if family and family in clause:
            words = _stated_role(family, clause)
            return _named_role(words) or ("other" if number and words else "author")
    # A body that the statement passes over does not displace the editors whom it names.
    first = record.names[0]
    if name.corporate and name != first and role(first, record) in ("chief", "editor"):
        return "other"
    return "author"


def incomplete_roles(record: Record) -> Iterator[str]:
    """The roles that have a 等 or an et al. An empty one stands for whoever leads."""
    for name in record.names:
        if "等" in name.role or AND_OTHERS.search(plain(name.text)):
            yield role(name, record) if person(name).family else ""
    for number, clause in enumerate(_clauses(record)):
        start = 0
        for mark in _UNNAMED.finditer(clause):
            before, start = clause[start : mark.start()], mark.end()
            places = {before.rfind(x): n for n in record.names if (x := person(n).family)}
            if (last := max(places, default=-1)) >= 0:
                yield role(places[last], record)
            # The heading is in another script or spelling, so only the role's words can tell.
            elif stated := _named_role(clause[start : start + 4]) or _named_role(before.strip()):
                yield stated
            elif not number:
                yield ""
