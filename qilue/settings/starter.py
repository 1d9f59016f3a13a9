"""The commented settings file with which a library starts."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from qilue.indexer.message import Message
from qilue.settings.running import Server


@dataclass(frozen=True)
class Answers:
    name: str
    files: tuple[Path, ...]
    language: str
    home_url: str
    server: Server
    encoding: str


def _quoted(text: str) -> str:
    """Single marks for a Windows path, so that its reader can edit it without escapes."""
    if "\\" in text and not re.search(r"['\x00-\x1f\x7f]", text):
        return f"'{text}'"
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _given(key: str, value: str, example: str) -> str:
    return f"{key} = {_quoted(value)}" if value else f"# {key} = {_quoted(example)}"


def starter_text(answers: Answers, say: Callable[[Message], str]) -> str:
    """Each Message is a comment. A setting that is switched off works once its # is removed."""
    files = ", ".join(_quoted(str(each.absolute())) for each in answers.files)
    lines = [
        Message("Settings of this Qilüe catalogue. Restart qilue serve after each change."),
        Message("A line that begins with # is ignored. Remove the # to switch a setting on."),
        Message("Type quotation marks with the input method set to English."),
        Message("Put a Windows path in single quotation marks, as 'D:\\library\\logo.png'."),
        "",
        "[site]",
        Message("The library's name, at the top of every page."),
        _given("name", answers.name, "青溪县图书馆"),
        Message("The language for a browser that asks for none of zh, zh-Hant and en."),
        f"language = {_quoted(answers.language)}",
        Message("The library's own web site, linked at the foot of every page."),
        _given("home_url", answers.home_url, "https://library.example.org/"),
        Message("The colour of buttons and links."),
        '# colour = "#1b4d78"',
        Message("A logo, in the same folder as this file."),
        '# logo = "logo.png"',
        Message("A record's page in the management system, where readers reserve and renew."),
        '# loan_url = "https://ils.example.org/item?id={control_number}"',
        "",
        "[server]",
        Message("127.0.0.1 answers only this computer, and 0.0.0.0 answers other computers too."),
        f"host = {_quoted(answers.server.host)}",
        f"port = {answers.server.port}",
        "",
        "[nightly]",
        Message("The import that qilue service schedules. Run that command again after a change."),
        f"files = [{files}]",
        'time = "03:00"',
        Message("If each export holds the whole collection, remove the records that it lacks."),
        "# replace = true",
        Message("The export's character set, if it is not recognised."),
        _given("encoding", answers.encoding, "gb18030"),
        "",
        "[search]",
        Message("Words that are kept whole in a query."),
        '# words = ["区块链"]',
        Message("Groups of words that find each other."),
        '# synonyms = [["土豆", "马铃薯"]]',
        "",
        "[fields]",
        Message("MARC fields that readers must not see. After a change, run qilue reindex."),
        '# private = ["959", "905p"]',
    ]
    return "".join(
        f"# {say(line)}\n" if isinstance(line, Message) else f"{line}\n" for line in lines
    )
