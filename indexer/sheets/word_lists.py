"""The tables of words in `data`, each row a kind and a word."""

import re

from qilue.indexer.data_files import read_rows


def listed(table: str, *kinds: str) -> list[str]:
    return [word for kind, word in read_rows(__file__, table) if kind in kinds]


def one_of(table: str, *kinds: str) -> str:
    """A pattern that tries the longest word first."""
    words = sorted(listed(table, *kinds), key=len, reverse=True)
    return f"(?:{'|'.join(map(re.escape, words))})"
