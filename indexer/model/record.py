"""A bibliographic record, the same for every MARC dialect.

Text is in its original script where the record has it, without ISBD punctuation.
"""

from dataclasses import dataclass, field
from typing import Any, Self

from qilue.indexer.model.availability import CopyState
from qilue.indexer.text.joiner import TERM_JOINER

SPONSOR_ROLES = ("主办", "主辦", "sponsor", "sponsoring body", "issuing body")


@dataclass(frozen=True, slots=True)
class Name:
    """A person or body. `qualifier` is a dynasty or nationality, such as 清 or 美."""

    text: str
    role: str = ""
    qualifier: str = ""
    dates: str = ""
    romanised: str = ""
    corporate: bool = False


@dataclass(frozen=True, slots=True)
class Subject:
    terms: tuple[str, ...]

    @property
    def heading(self) -> str:
        """The card form: 国际运输—海上运输."""
        return TERM_JOINER.join(self.terms)


@dataclass(frozen=True, slots=True)
class Holding:
    library: str = ""
    location: str = ""
    call_number: str = ""
    barcodes: tuple[str, ...] = ()
    copies: int = 1
    notes: tuple[str, ...] = ()  # for readers; staff notes are never mapped
    issues: tuple[str, ...] = ()  # the run of a serial on this shelf
    # Of the call number: clc, lc, dewey or other. Context decides it, so it tells no two apart.
    scheme: str = field(default="", compare=False)


@dataclass(frozen=True, slots=True)
class Link:
    url: str
    label: str = ""


@dataclass(frozen=True, slots=True)
class Replacement:
    """The other standard in a replacement. `id` is empty if the catalogue does not hold it."""

    number: str
    partial: bool = False
    id: str = ""


@dataclass(frozen=True, slots=True)
class Standard:
    """What only a standard has. Text that is not known is empty."""

    level: str = ""  # national, industry, local, group, enterprise, international or foreign
    force: str = ""  # mandatory, recommended or guidance
    status: str = ""  # current, upcoming, superseded or withdrawn
    issuers: tuple[str, ...] = ()
    issued: str = ""
    effective: str = ""
    replaces: tuple[Replacement, ...] = ()
    replaced_by: tuple[Replacement, ...] = ()


@dataclass(frozen=True, slots=True)
class Relation:
    """A linking field. The other record is this one's `kind`.

    That is earlier, later, supplement, parent or host; or `with`, if the field does not say.
    """

    kind: str
    title: str = ""
    control_number: str = ""
    isbn: str = ""
    issn: str = ""
    issue: str = ""  # as cited: 2001年第6期
    pages: str = ""


@dataclass(frozen=True)
class Record:
    control_number: str = ""
    source: str = ""  # the name it was imported under
    format: str = "book"
    title: str = ""
    subtitle: str = ""
    part: str = ""  # number and name of a volume or part
    other_titles: tuple[str, ...] = ()
    # Titles that open with words that do not file, as (those words, the rest).
    non_filing: tuple[tuple[str, str], ...] = ()
    responsibility: tuple[str, ...] = ()  # the statements as transcribed
    names: tuple[Name, ...] = ()
    # Searched as authors, but not headings: original forms, and the authors of parts and sets.
    other_names: tuple[str, ...] = ()
    edition: str = ""
    place: str = ""
    publishers: tuple[str, ...] = ()
    date: str = ""
    year: int | None = None
    extent: str = ""
    series: tuple[str, ...] = ()
    languages: tuple[str, ...] = ()  # MARC codes
    subjects: tuple[Subject, ...] = ()
    keywords: tuple[str, ...] = ()  # searched as subjects, but not headings
    authority_ids: tuple[str, ...] = ()  # of subject terms
    summary: str = ""  # every abstract, in order
    notes: tuple[str, ...] = ()
    # Numbers and notations are as written, less qualifiers such as (精装).
    isbns: tuple[str, ...] = ()
    issns: tuple[str, ...] = ()
    standard_numbers: tuple[str, ...] = ()
    other_numbers: tuple[str, ...] = ()  # CN, ISRC, 统一书号, internal permits
    wrong_isbns: tuple[str, ...] = ()  # searched, not shown
    clc: tuple[str, ...] = ()
    ccs: tuple[str, ...] = ()
    ics: tuple[str, ...] = ()
    other_classes: tuple[str, ...] = ()
    holdings: tuple[Holding, ...] = ()
    links: tuple[Link, ...] = ()  # http, https and ftp only
    standard: Standard | None = None
    loan_period: str = ""
    relations: tuple[Relation, ...] = ()
    degree: str = ""  # a thesis's dissertation note
    # These three are also among other_numbers.
    isrcs: tuple[str, ...] = ()
    cn_numbers: tuple[str, ...] = ()
    permits: tuple[str, ...] = ()
    media: tuple[str, ...] = ()  # content types, the codes of CNMARC 136
    # As transcribed. The people in them are also among names.
    credits: tuple[str, ...] = ()
    performers: tuple[str, ...] = ()
    contents: tuple[str, ...] = ()
    searched_contents: tuple[str, ...] = ()
    part_titles: tuple[str, ...] = ()  # from structured contents; searched as titles
    copyright_holders: tuple[str, ...] = ()
    frequency: str = ""
    numbering: tuple[str, ...] = ()  # the issues that were published
    issues_held: tuple[str, ...] = ()
    # The cataloguer's Pinyin and the romanised partners of 880s, as (search field, text).
    # The search fields are title, author, subject, series, publisher and notes.
    romanised: tuple[tuple[str, str], ...] = ()
    # What the item fields said of their copies when the record was exported.
    copy_states: tuple[CopyState, ...] = ()

    @classmethod
    def of(cls, values: dict[str, Any]) -> Self:
        """As Record(**values), without setting each of the many attributes left at its default."""
        record = object.__new__(cls)
        record.__dict__.update(values)
        return record

    def changed(self, **values: Any) -> Self:
        return self.of(self.__dict__ | values)

    @property
    def host(self) -> Relation | None:
        """What an article appeared in."""
        return next((each for each in self.relations if each.kind == "host"), None)

    @property
    def sponsors(self) -> tuple[Name, ...]:
        return tuple(name for name in self.names if name.role in SPONSOR_ROLES)

    @property
    def full_title(self) -> str:
        title = " ".join(filter(None, (self.title, self.part)))
        return " : ".join(filter(None, (title, self.subtitle)))


def standard_status(record: Record) -> str:
    """Empty for a record that is no standard, or does not say."""
    return record.standard.status if record.standard else ""
