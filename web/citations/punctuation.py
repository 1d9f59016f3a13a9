"""What the citation styles share: punctuation, and the marks around italics."""

from qilue.search.query.numerals import ordinal_figures
from qilue.web.citations.reference import Reference

# A reference holds no control characters, so a record cannot forge this one.
ITALIC = "\x01"


def italic(text: str) -> str:
    return f"{ITALIC}{text}{ITALIC}" if text else ""


def joined(separator: str, *parts: str) -> str:
    return separator.join(filter(None, parts))


def closed(text: str) -> str:
    """With a full stop, unless it ends as a sentence already."""
    return text if text.rstrip(ITALIC + "”").endswith(tuple(".?!。？！")) else f"{text}."


def sentences(*parts: str) -> str:
    return " ".join(closed(part) for part in parts if part)


def english_edition(work: Reference) -> str:
    if not work.edition.isdecimal():
        return f"{work.edition}." if work.edition.endswith(" ed") else work.edition
    return f"{ordinal_figures(int(work.edition))} ed."


def pages(work: Reference) -> str:
    if not work.pages:
        return ""
    return f"{'pp.' if '-' in work.pages else 'p.'} {work.pages.replace('-', '–')}"
