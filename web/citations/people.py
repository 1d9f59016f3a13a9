"""The parts of a name."""

import re
from dataclasses import dataclass

from qilue.indexer.model.record import Name
from qilue.indexer.profiles.values.punctuation import has_han
from qilue.web.citations.pinyin_names import is_surname_first

# What a heading keeps of 张三等 or "Roe, Ann, et al.".
AND_OTHERS = re.compile(r"(?:^|(?<=\S\S))[\s,，.…]*\[?(?:等|\bet\.? al\b\.?|\band others)\]?$")
_LAST_OF_OTHERS = tuple("等l.s]")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_SUFFIX = re.compile(r",? (Jr|Sr|II|III)\.?$")
_UNINVERTED = re.compile(r"(.+?) ((?:(?:van|von|der|de|du|la|le) )*\S+)")


@dataclass(frozen=True, slots=True)
class Person:
    """A body, or a name in characters, is all `family`."""

    family: str
    given: str = ""
    suffix: str = ""
    corporate: bool = False

    @property
    def inverted(self) -> str:
        return ", ".join(filter(None, (self.family, self.given, self.suffix)))

    @property
    def direct(self) -> str:
        return " ".join(filter(None, (self.given, self.family, self.suffix)))

    @property
    def initials(self) -> str:
        """Jean-Paul Marie gives J.-P. M."""
        words = (word.split("-") for word in re.split(r"[\s.]+", self.given) if word)
        return " ".join("-".join(f"{x[0].upper()}." for x in word if x) for word in words)


@dataclass(frozen=True, slots=True)
class Group:
    """Those who share a role. `more` says that the record leaves others unnamed, as 等 does."""

    people: tuple[Person, ...] = ()
    more: bool = False

    def __bool__(self) -> bool:
        return bool(self.people)

    @property
    def several(self) -> bool:
        return self.more or len(self.people) > 1


def plain(text: str) -> str:
    """One line, without control characters."""
    return " ".join((text if text.isprintable() else _CONTROL.sub(" ", text)).split())


def person(name: Name) -> Person:
    text = plain(name.text)
    if text.endswith(_LAST_OF_OTHERS) and (found := AND_OTHERS.search(text)):
        text = text[: found.start()]
    if name.corporate or has_han(text):
        return Person(text, corporate=name.corporate)
    text = re.sub(r"\s*\([^()]*\)", "", text) or text
    suffix = ""
    if found := _SUFFIX.search(text):
        text, suffix = text[: found.start()], found[1] + ("." if found[1][-1] == "r" else "")
    if "," in text:
        family, _, given = text.partition(",")
        return Person(family, given.strip(" ,"), suffix)
    parts = _UNINVERTED.fullmatch(text)
    if parts and is_surname_first(parts[1], parts[2]):
        return Person(parts[1], parts[2], suffix)
    return Person(parts[2], parts[1], suffix) if parts else Person(text, "", suffix)
