"""Text for people: English wherever a program reads it, and translatable where a person does."""

from collections.abc import Callable, Iterable
from typing import Any, Self

Translate = Callable[[str], str]


class Message(str):
    """The English text, which remembers its template and values so that it can be translated.

    The template is a literal for `str.format`, and is its msgid in web/translations. A value may
    be a Message or an exception. `+`, `join` and f-strings give plain text, so compose messages
    by nesting them, or with `joined`.
    """

    template: str
    values: dict[str, Any]
    _advice: "Message | None" = None

    def __new__(cls, template: str, /, **values: object) -> Self:
        for name, value in values.items():
            if isinstance(value, BaseException):
                values[name] = of_error(value)
        self = super().__new__(cls, template.format_map(values))
        self.template, self.values = template, values
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return str.__new__, (type(self), str(self)), vars(self)

    def advising(self, template: str, /, **values: object) -> Self:
        """With what to do next, which the command line prints after an error. The text is kept."""
        advised = str.__new__(type(self), self)
        vars(advised).update(vars(self), _advice=Message(template, **values))
        return advised

    @property
    def advice(self) -> "Message | None":
        """Its own, or else that of the first message inside it that has any."""
        inner = (each.advice for each in self.values.values() if isinstance(each, Message))
        return self._advice or next(filter(None, inner), None)

    def translated(self, translate: Translate) -> str:
        values = {
            name: value.translated(translate) if isinstance(value, Message) else value
            for name, value in self.values.items()
        }
        return translate(self.template).format_map(values)


def verbatim(text: object) -> Message:
    """Text that no language changes: a path, a title, a number, another program's words."""
    return text if isinstance(text, Message) else _untranslated("{text}", text=str(text))


def _untranslated(template: str, /, **values: object) -> Message:
    """The template is no literal here, so that it is not taken for a msgid."""
    return Message(template, **values)


NOTHING = verbatim("")
# Separators for `joined`. Chinese has its own, and two where English has the comma.
ITEMS = Message("{item}, {next_item}", item="", next_item="")
CLAUSES = Message("{clause}, {next_clause}", clause="", next_clause="")
SEMICOLON = Message("{clause}; {next_clause}", clause="", next_clause="")
COLON = Message("{subject}: {statement}", subject="", statement="")
SENTENCES = Message("{sentence} {next_sentence}", sentence="", next_sentence="")


def joined(separator: Message, parts: Iterable[object]) -> Message:
    """The parts that are not empty, with the separator between them."""
    values = {f"_{n}": part for n, part in enumerate(parts) if part not in ("", None)}
    template = "{between}".join(f"{{{name}}}" for name in values)
    return _untranslated(template, between=separator, **values)


_SYSTEM_CAUSES = {
    str(cause): cause
    for cause in (
        Message("No such file or directory").advising("Check how the path is spelt."),
        Message("Permission denied").advising(
            "Close any program that has the file open, or run this as a user who may use it."
        ),
        Message("Operation not permitted").advising("Run this as a user who may do it."),
        Message("Is a directory").advising("Name a file, not a folder."),
        Message("Not a directory").advising("Check how the path is spelt."),
        Message("File exists").advising("Choose another name, or move what is there."),
        Message("File name too long").advising("Choose a shorter name."),
        Message("No space left on device").advising("Free some space, and try again."),
        Message("Disk quota exceeded").advising("Free some space, and try again."),
        Message("Read-only file system").advising("Choose a folder that can be written."),
        Message("Input/output error").advising("Check the disk, and try again."),
        Message("Address already in use"),
        Message("Connection refused").advising("Check the address, and that the server runs."),
    )
}


def system_cause(error: OSError) -> Message:
    """Why the system refused, without the error's number or file name."""
    text = error.strerror or str(error)
    return _SYSTEM_CAUSES.get(text) or verbatim(text)


def of_error(error: BaseException) -> Message:
    """`str(error)`, as translatable as it can be."""
    if isinstance(error, OSError) and error.strerror and error.strerror in str(error):
        before, _, after = str(error).partition(error.strerror)
        return joined(NOTHING, (before, system_cause(error), after))
    first = error.args[0] if error.args else None
    return first if isinstance(first, Message) and first == str(error) else verbatim(error)
