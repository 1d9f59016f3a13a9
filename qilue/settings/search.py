"""The [search] table of the settings, checked."""

from typing import TYPE_CHECKING, Any

from qilue.indexer.errors import InputError
from qilue.indexer.message import Message
from qilue.settings.keys import check_keys

if TYPE_CHECKING:
    from qilue.search.query.vocabulary import Vocabulary

SEARCH_KEYS = ("words", "synonyms")


def _words(value: object, advice: Message) -> tuple[str, ...]:
    if not isinstance(value, list) or not all(isinstance(word, str) for word in value):
        raise InputError(advice)
    for word in value:
        if not any(character.isalnum() for character in word):
            raise InputError(
                Message('[search] has "{word}", which holds no character to search for.', word=word)
            )
    return tuple(dict.fromkeys(word.strip() for word in value))


def parse_search(table: dict[str, Any]) -> "Vocabulary":
    # Late, to keep the command line's start quick.
    from qilue.search.query.vocabulary import Vocabulary

    check_keys("[search]", table, SEARCH_KEYS)
    advice = Message('[search] words is a list, as in words = ["区块链"].')
    words = _words(table.get("words", []), advice)
    advice = Message(
        '[search] synonyms lists groups of two or more words, as in [["电脑", "计算机"]].'
    )
    groups = table.get("synonyms", [])
    if not isinstance(groups, list):
        raise InputError(advice)
    synonyms = tuple(_words(group, advice) for group in groups)
    if any(len(group) < 2 for group in synonyms):
        raise InputError(advice)
    return Vocabulary(words, synonyms)
