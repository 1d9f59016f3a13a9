"""Why a typed query is refused, in the reader's language."""

from flask_babel import force_locale, gettext

from qilue.search.query import syntax


def _limits() -> tuple[str, ...]:
    """In English, these are the search's own messages."""
    return (
        gettext("The query is longer than %(most)s characters.", most=syntax.MAX_LENGTH),
        gettext("The query has more than %(most)s words and phrases.", most=syntax.MAX_CLAUSES),
        gettext("The query has more than %(most)s prefixes.", most=syntax.MAX_PREFIXES),
        gettext(
            "The query has more than %(most)s prefixes of a single letter.",
            most=syntax.MAX_ONE_LETTER_PREFIXES,
        ),
        gettext("The query is nested more than %(most)s deep.", most=syntax.MAX_DEPTH),
    )


def passed_limit(message: str) -> str:
    """The message translated, if it names a limit on queries; else empty."""
    with force_locale("en"):
        english = _limits()
    return dict(zip(english, _limits(), strict=True)).get(message, "")
