"""Terms for a title as it is written, half remembered or typed with its author, and for people.

A long term that no prefix asks for is indexed by a digest, which takes a fraction of the room.
"""

import re
from collections.abc import Iterator
from hashlib import blake2b
from zlib import crc32

from qilue.indexer.text import terms
from qilue.indexer.text.fold import tokens

LOOSE = "?"  # the title's characters in any order, without its particles
WITH_AUTHOR = "/"  # a name and the title run together, in either order
PERSON = "*"  # a person's name, or one part of it
FIRST_PERSON = "**"  # the same, for the first name of a record

_NO_PARTICLES = str.maketrans("", "", "的之与和及了儿")
_NAME_PARTS = re.compile(r"[·・•‧.,，\s]+")


def digest(text: str) -> str:
    """44 bits. Among 30 million others, a text has a twin about once in 600,000 times."""
    return blake2b(text.encode(errors="replace"), digest_size=6).hexdigest()[:11]


def as_written(title: str) -> str:
    return terms.AS_WRITTEN + digest(terms.whole(title.lower().split()))


def with_author(joined: str) -> str:
    """The text is taken as a ring, so one term serves whether the name comes first or last."""
    ring = joined[: terms.LONGEST]
    least, lowest = ring, min(ring, default=" ")
    at = ring.find(lowest)
    while at >= 0:
        least = min(least, ring[at:] + ring[:at])
        at = ring.find(lowest, at + 1)
    return WITH_AUTHOR + digest(least)


def loose(joined: str) -> str:
    """百年孤独 is 百年的孤独. In a short title the order counts: 牙刷 is not 刷牙."""
    bare = joined.translate(_NO_PARTICLES)
    key = "".join(sorted(bare)) if len(bare) > 3 and not bare.isascii() else bare
    return f"{LOOSE}{crc32(key.encode()):x}{len(key):x}"


def name_forms(name: str) -> Iterator[str]:
    """Whole, in Pinyin, and by parts: 加西亚·马尔克斯 is also 马尔克斯."""
    analysed = terms.name_terms(name)
    yield from {analysed.joined, analysed.spelled}
    if len(parts := _NAME_PARTS.split(name)) > 1:
        keys = [terms.spelled_whole(tokens(part)) for part in parts]
        yield from (key for key in keys if len(key) > (2 if key.isascii() else 1))
        yield "".join([*keys[1:], keys[0]])[: terms.LONGEST]  # Orwell, George
        yield "".join(keys[-2:])[: terms.LONGEST]
