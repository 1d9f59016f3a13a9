"""Normal forms of numbers. A record's number and a typed one match when they share a form."""

import re
from collections.abc import Callable
from functools import lru_cache

from stdnum import ean

from qilue.indexer.text.call_numbers import parse, search_form
from qilue.indexer.text.fold import fold
from qilue.indexer.text.joiner import TERM_JOINER

_NOT_ALNUM = re.compile(r"[\W_]+")
_ISBN = re.compile(r"\d{9}[\dx]")
_ISBN_LABEL = re.compile(r"^isbn[- ]?1[03] ?[: ](?=(?:[- ]*[\dx]){10})")
_DASHES = re.compile(r"\s*(?:[-—―~_:]+|(?<=\d)一(?=\d))\s*")
_YEAR = re.compile(r"(.*\d[a-z]?)[- ]((?:19|20)\d\d|[5-9]\d)")
# A standard's number with its year, as it stands in running text.
DATED_STANDARD = re.compile(
    r"(?:[A-Z]{1,6}\d{0,6}/ ?[A-Z]{0,10}|[A-Z]{2,6}) ?(?:\([^()]{1,4}\) ?)?(?:[A-Z] ?)?"
    r"\d[\d.]{0,14}(?:-\d{1,3}(?=[-:]))* ?[-—–:]{1,2} ?(?:(?:19|20)\d\d|[5-9]\d)(?!\d)"
)
_SERIAL = re.compile(r"(?:cn)?(\d{2})-?(\d{4})(?:/.*)?")
_ISRC = re.compile(r"[a-z]{2}[a-z\d]{3}\d{7}")


def compact(number: str) -> str:
    folded = fold(number)
    return folded if folded.isalnum() else _NOT_ALNUM.sub("", folded)


def unspaced(number: str) -> str:
    return "".join(fold(number).split())


def isbn(number: str) -> str:
    """ISBN-13 for either length. A wrong check digit in an ISBN-10 does not hide the book."""
    if len(number) == 13 and number.isascii() and number.isdigit():
        return number
    digits = compact(_ISBN_LABEL.sub("", fold(number))).removeprefix("isbn")
    if _ISBN.fullmatch(digits) and digits.isascii():
        digits = f"978{digits[:9]}"
        return digits + str(ean.calc_check_digit(digits))
    return digits


@lru_cache(maxsize=2048)
def split_standard(number: str) -> tuple[str, str]:
    """GB/T 7714—2015 gives ("gbt7714", "2015"). Dots stay: GB/T 1.1 is not GB/T 11."""
    text = _DASHES.sub("-", " ".join(fold(number).replace("。", ".").split()))
    dated = _YEAR.fullmatch(text)
    stem, year = dated.groups() if dated else (text, "")
    stem = re.sub(r"[\s/∕]|(?<=[a-z])-(?=[a-z\d])", "", stem)
    return stem, year if len(year) != 2 else f"19{year}"


def standard(number: str) -> str:
    return "-".join(filter(None, split_standard(number)))


def _standard_forms(number: str) -> list[str]:
    """Also of each number in a double one, such as GB/T 19001-2016/ISO 9001:2015."""
    each = DATED_STANDARD.findall(number) if len(number) > 22 and "XG" not in number else []
    return [form for one in dict.fromkeys([number, *each]) for form in _one_standard(one)]


def _one_standard(number: str) -> list[str]:
    stem, year = split_standard(number)
    # Without the issuer's letters too, and without the T or Z that people leave out.
    stems = {stem, re.sub(r"^\D+", "", stem), re.sub(r"(?<=[a-z]{2})[tz](?=\d)", "", stem)}
    forms = [f"~{loose}" for loose in sorted(stems - {stem, ""})] + [stem]
    if not year:
        return forms
    # Run together, GB 1-2000 would be GB 12000.
    run_together = [f"~{stem}{year}"] if stem[-3:].isdigit() else []
    return forms + [f"{form}-{year}" for form in forms] + run_together


def _other(number: str) -> str:
    return compact(number).removeprefix("isrc")


def _other_forms(number: str) -> list[str]:
    """People leave out the class after the slash, and the CN of a serial."""
    whole, stem = _other(number), _other(fold(number).partition("/")[0])
    forms = [whole, stem] if _ISRC.fullmatch(stem) else [whole]
    if serial := _SERIAL.fullmatch(unspaced(number)):
        plain = whole.removeprefix("cn")
        forms += [f"cn{serial[1]}{serial[2]}", f"cn{plain}", *([plain] if whole != stem else [])]
    return list(dict.fromkeys(forms))


def _class_forms(number: str) -> list[str]:
    """A class in words, 史部—正史类, is also found by each level, and with no dashes."""
    terms = [unspaced(term) for term in number.split(TERM_JOINER)]
    if len(terms) == 1 or not all(map(str.isalpha, terms)):
        return [unspaced(number)]
    paths = [terms[:depth] for depth in range(2, len(terms) + 1)]
    return [*terms, *(unspaced(mark.join(path)) for path in paths for mark in (TERM_JOINER, ""))]


def _call_number_forms(number: str) -> list[str]:
    """Also without a location prefix."""
    return list(dict.fromkeys([search_form(number), search_form(parse(number).text)]))


_NORMAL: dict[str, Callable[[str], str]] = {
    "isbn": isbn,
    "issn": lambda number: compact(number).removeprefix("issn"),
    "standard": standard,
    "number": _other,
    "barcode": compact,
    "callnumber": search_form,
}
_INDEXED = {
    "standard": _standard_forms,
    "number": _other_forms,
    "class": _class_forms,
    "callnumber": _call_number_forms,
}


def typed_form(field: str, number: str) -> str:
    return _NORMAL.get(field, unspaced)(number)


def indexed_forms(field: str, number: str) -> list[str]:
    """Every form that finds the number. One that starts with ~ is a loose match."""
    forms = _INDEXED[field](number) if field in _INDEXED else [typed_form(field, number)]
    return [form[:100] for form in forms if form]
