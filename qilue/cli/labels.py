"""Short names, such as headings and codes, which as msgids would be ambiguous."""

from collections.abc import Mapping

from qilue.cli.language import language
from qilue.indexer.message import Message, verbatim
from qilue.indexer.model.fields import Label


def label(chinese: str, english: str) -> Message:
    """Already in the command line's language, so make it when the command runs."""
    if language() == "en":
        return verbatim(english)
    from qilue.web.i18n.messages import label_text

    return verbatim(label_text(Label(chinese, english), language()))


def code_name(code: str, labels: Mapping[str, Label]) -> Message:
    """English shows the code, which is readable as it is. Chinese shows its label."""
    return label(labels[code].zh, code) if code in labels else verbatim(code)
