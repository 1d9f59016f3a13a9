"""Who heads a record's citation, and who is credited after its title."""

from dataclasses import dataclass
from functools import lru_cache

from qilue.indexer.model.record import Name, Record
from qilue.web.citations.people import Group, Person, person
from qilue.web.citations.roles import incomplete_roles, role

_AUTHORS = ("author", "composer", "writer")
_EDITORS = ("chief", "editor")
_LESSER_EDITORS = ("general", "deputy")


@dataclass(frozen=True, slots=True)
class Credits:
    """`creators` head a citation. `edited` says that they are editors, for want of an author."""

    creators: Group
    edited: bool
    editors: Group  # beside the creators
    translators: Group


def _named(record: Record) -> list[tuple[str, Person]]:
    named = [(role(name, record), person(name)) for name in record.names]
    if record.standard and record.standard.issuers:
        issuers = (person(Name(text, corporate=True)) for text in record.standard.issuers)
        named = [*(("author", x) for x in issuers), *(x for x in named if x[0] not in _AUTHORS)]
    return sorted([each for each in named if each[1].family], key=lambda each: each[0] == "deputy")


@lru_cache(maxsize=512)
def _leading(roles: tuple[str, ...], format: str) -> tuple[str, ...]:
    """`roles` are in the record's order, which says who comes first where the roles do not."""

    def precedes(these: tuple[str, ...], other: str) -> bool:
        return any(each in these for each in roles[: roles.index(other)])

    authors: tuple[str, ...] = _AUTHORS
    if "chief" in roles:
        # A 主编 answers for what the 编写 wrote, and for a 编著 that is named after them.
        is_under = "composer" in roles and precedes(("chief",), "composer")
        authors = ("author",) if is_under else ("author", "composer")
    adapts = "adapter" in roles and not precedes(_EDITORS, "adapter")
    order = (
        ("issuer",) if format == "serial" else (),
        authors,
        ("adapter",) if adapts else (),
        _EDITORS,
        _LESSER_EDITORS,
        ("issuer",),
        ("other",),
    )
    return next((each for each in order if set(each) & set(roles)), ())


def _in(roles: tuple[str, ...], named: list[tuple[str, Person]]) -> tuple[Person, ...]:
    chiefs = [who for role, who in named if role == "chief"] if "chief" in roles else []
    people = chiefs + [who for role, who in named if role in roles and role != "chief"]
    return tuple(dict.fromkeys(people) if len(people) > 1 else people)


def creators(record: Record) -> tuple[Person, ...]:
    """Those of `credits`, for a third of the work."""
    named = _named(record)
    return _in(_leading(tuple([role for role, _ in named]), record.format), named)


def credits(record: Record) -> Credits:
    named = _named(record)
    lead = _leading(tuple([role for role, _ in named]), record.format)
    incomplete = set(incomplete_roles(record))
    if "" in incomplete:
        incomplete.update(lead)

    def group(*roles: str) -> Group:
        people = _in(roles, named)
        return Group(people, bool(people and incomplete.intersection(roles)))

    edited = lead in (_EDITORS, _LESSER_EDITORS)
    return Credits(
        creators=group(*lead),
        edited=edited,
        editors=Group() if edited else group(*_EDITORS) or group("general"),
        translators=group("translator") if "adapter" in lead else group("translator", "adapter"),
    )
