"""MARCMaker's {mnemonics}, which name MARC-8 characters."""

import re
from html.entities import html5

from qilue.indexer.marc.charsets.detect import Decoder
from qilue.indexer.message import Message

_RUNS = {
    0x1B: "esc",
    0x24: "dollar",
    0x5C: "bsol",
    0x7B: "lcub",
    0x7D: "rcub",
    0x8D: "joiner nonjoin",
    0xA1: "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn Uhorn",
    0xAE: "mlrhring",
    0xB0: "mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth",
    0xBC: "ohorn uhorn",
    0xC0: "deg scriptl phono copy sharp iquest iexcl eszett euro",
    0xE0: "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa dblac",
    0xEF: "candra cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb ldbltil",
    0xFB: "rdbltil",
    0xFE: "commaa",
}
_CODES = {
    name: code for first, run in _RUNS.items() for code, name in enumerate(run.split(), first)
}
_MNEMONIC = re.compile(r"\{([A-Za-z]{2,10}|[0-9A-F]{2})\}")
_OTHER = re.compile(r"\{(?:U\+([0-9A-Fa-f]{4,5})|([A-Za-z]{3,10}))\}")
_ASCII_RUN = re.compile(r"[\x00-\x7f]+")


def expand(data: str) -> tuple[str, tuple[Message, ...]]:
    """A field's text and warnings. Braces around anything else are kept."""
    if "{" not in data:
        return data, ()
    warnings: list[Message] = []

    def as_marc8(run: re.Match[str]) -> str:
        text = _MNEMONIC.sub(_byte, run[0])
        if text.isascii() and "\x1b" not in text:
            return text
        text, _, more = Decoder("marc8").decode(text.encode("latin-1"))
        warnings.extend(more)
        return text

    return _ASCII_RUN.sub(as_marc8, _OTHER.sub(_character, data)), tuple(warnings)


def _byte(match: re.Match[str]) -> str:
    if re.fullmatch("[89A-F][0-9A-F]|1B", match[1]):
        return chr(int(match[1], 16))
    return chr(_CODES[match[1]]) if match[1] in _CODES else match[0]


def _character(match: re.Match[str]) -> str:
    if match[1]:
        return chr(int(match[1], 16))
    # Accented letters have the names that HTML gives them.
    letter = "" if match[2] in _CODES else html5.get(f"{match[2]};", "")
    return letter if "À" <= letter <= "ž" else match[0]
