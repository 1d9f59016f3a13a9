"""What a search asks, its limits, and the errors of a request that cannot be met."""

from collections.abc import Iterable
from dataclasses import dataclass

from qilue.indexer.errors import TranslatedError
from qilue.indexer.message import ITEMS, Message, joined

MAX_PER_PAGE = 100
MAX_DEPTH = 10_000  # hits that may be paged through
# `all` wants every word. `best` reads the text as a patron meant it, and may go on with less.
MATCHES = ("all", "best")


class RequestError(TranslatedError):
    """The request cannot be answered as it stands."""


class QueryLimitError(RequestError):
    """The query is too long or too complex."""


class NotFoundError(RequestError):
    """The record, scheme, class or index that was asked for does not exist."""


@dataclass(frozen=True, slots=True)
class SearchRequest:
    """Filters are `facet:value`; all of them must hold. `language` is for labels.

    Filters written `any:facet:value` are alternatives: of each facet's, one must hold.
    """

    q: str = ""
    filters: tuple[str, ...] = ()
    sort: str = "relevance"
    page: int = 1
    per_page: int = 20
    facet_limit: int = 10
    language: str = "zh"
    narrower: bool = False  # a subject also finds its narrower terms
    match: str = "all"
    explain: bool = False  # the results say how the query was read, and why each hit ranks
    within: str = ""  # a second query, always exact, which like a filter only narrows the hits

    def check_paging(self) -> None:
        if not 1 <= self.per_page <= MAX_PER_PAGE:
            raise RequestError(Message("per_page must be from 1 to {most}.", most=MAX_PER_PAGE))
        if self.page < 1:
            raise RequestError(Message("page must be 1 or more."))


def unknown(parameter: str, value: str, choices: Iterable[str]) -> Message:
    """For a parameter that is none of its choices."""
    return Message(
        "Unknown {parameter} {value!r}: use one of {choices}",
        parameter=parameter,
        value=value,
        choices=joined(ITEMS, choices),
    )
