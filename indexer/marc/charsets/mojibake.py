"""Text that is validly encoded, but that an earlier conversion garbled."""

import re

from qilue.indexer.message import Message

_WINDOWS = {
    ord(character): byte
    for byte in range(0x80, 0xA0)
    for character in bytes([byte]).decode("cp1252", "ignore")
}
_TRAIL = f"[\x80-¿{''.join(map(chr, _WINDOWS))}]"
# French has "é", a no-break space and "»" in a row.
_TWICE_ENCODED = re.compile(f"[Â-ÅÈÌ-Ñ]{_TRAIL}|[à-ð](?!\xa0[»–—]|[…’”»]{{2}}){_TRAIL}{{2}}")
# A MARC-8 accent shown as a Latin-1 letter, in pairs that Western languages lack.
_MARC8_AS_LATIN = re.compile("â[ae]|(?<!ç)âo|è[aou][a-z]|åo|ðc|[a-z]âi[an]\\b|[áâãäåè][AEIOU][a-z]")
_DOUBLE_BYTE_AS_LATIN = re.compile("[¡-ÿ]{6}")
_FIELD = re.compile(r"[^\x1e\n]+")

_REPAIRED = Message("the text was UTF-8 encoded twice, and has been repaired")


def _garbled(sign: Message) -> Message:
    return Message(
        "an earlier conversion garbled some text ({sign}); export the record again", sign=sign
    )


def lost(text: str) -> tuple[Message, ...]:
    """A warning if characters were replaced before the file was written."""
    if "\ufffd" in text:
        return (_garbled(Message("it has \ufffd")),)
    return (_garbled(Message("it has 锟斤拷")),) if "锟斤拷" in text else ()


def repair(text: str) -> tuple[str, tuple[Message, ...]]:
    """Undo UTF-8 encoded twice, and warn of other text that went through a Western code page."""
    warnings = []
    if _TWICE_ENCODED.search(text):
        repaired = _FIELD.sub(_once, text)
        if repaired != text:
            warnings.append(_REPAIRED)
        text = repaired
    if _DOUBLE_BYTE_AS_LATIN.search(text) or _TWICE_ENCODED.search(text):
        warnings.append(_garbled(Message("it was read in a Western code page")))
    elif _MARC8_AS_LATIN.search(text):
        warnings.append(_garbled(Message("MARC-8 accents were read as Latin-1")))
    return text, tuple(warnings)


def _once(field: re.Match[str]) -> str:
    text = field[0]
    while _TWICE_ENCODED.search(text):
        try:
            text = text.translate(_WINDOWS).encode("latin-1").decode("utf-8")
        except UnicodeError:
            break
    return text
