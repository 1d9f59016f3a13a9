"""What a list of results says of each record, as plain text."""

from collections.abc import Sequence
from operator import itemgetter

from qilue.indexer.model.record import Holding, Record
from qilue.search.query.highlight import Highlighter

_IS_MATCHED = itemgetter(1)


def responsibility(record: Record) -> str:
    return " ; ".join(record.responsibility or [name.text for name in record.names])


def facts(record: Record) -> list[str]:
    date = record.date or str(record.year or "")
    return list(filter(None, (*record.standard_numbers, record.edition, *record.publishers, date)))


def reasons(record: Record, highlighter: Highlighter) -> list[tuple[str, str]]:
    """For each field that a hit does not show, its name and the first text that matches."""
    subjects = [*[subject.heading for subject in record.subjects], *record.keywords]
    fields: dict[str, Sequence[str]] = {
        "other_titles": record.other_titles,
        "subject": subjects,
        "series": record.series,
        "notes": (record.summary, *record.notes),
    }
    found = []
    for name, texts in fields.items():
        for text in texts:
            if text and any(map(_IS_MATCHED, highlighter.split(text))):
                found.append((name, text))
                break
    return found


def shelves(record: Record) -> list[Holding]:
    """The holdings with a call number, or failing any, those that name a library."""
    holdings = record.holdings
    return [x for x in holdings if x.call_number] or [x for x in holdings if x.library]


def place(holding: Holding) -> str:
    return " · ".join(filter(None, (holding.library, holding.location)))
