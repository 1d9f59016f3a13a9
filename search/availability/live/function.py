"""A library's own Python function, for any other system."""

import importlib
import importlib.util
import sys
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager, nullcontext
from itertools import islice
from types import ModuleType

from qilue.indexer.errors import InputError
from qilue.indexer.message import Message
from qilue.indexer.profiles.selector import parse_selector
from qilue.search.availability.live.copies import MAX_COPIES, copy_from_words
from qilue.search.availability.live.settings import LiveSettings
from qilue.search.availability.live.system import Answerer, Copies, Question, ReplyError, key_of
from qilue.search.availability.source import Ask

_FILE_MODULE = "qilue_loans_function"


def _module(place: str) -> ModuleType:
    if not place.endswith(".py"):
        return importlib.import_module(place)
    spec = importlib.util.spec_from_file_location(_FILE_MODULE, place)
    if not (spec and spec.loader):
        raise ImportError
    # Dataclasses look their module up by name.
    module = sys.modules[_FILE_MODULE] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _load(named: str) -> Callable[[str, tuple[str, ...]], object]:
    place, _, name = named.rpartition(":")
    try:
        module = _module(place)
    except (Exception, SystemExit) as error:
        # Only the kind, since a database's error may quote its password.
        cause = type(error).__name__
        raise InputError(
            Message(
                "[loans] function: importing {place} raised {kind}.", place=place, kind=cause
            ).advising(
                "Check that name in the settings file, and import it in Python to see the whole "
                "error."
            )
        ) from None
    function: Callable[[str, tuple[str, ...]], object] | None = getattr(module, name, None)
    if not callable(function):
        raise InputError(
            Message(
                "[loans] function: {place} has no function {name}.", place=place, name=name
            ).advising("Correct the name after the colon in the settings file.")
        )
    return function


def _rows(given: object) -> list[object]:
    if isinstance(given, Iterable) and not isinstance(given, str | bytes | Mapping):
        return list(islice(given, MAX_COPIES + 1))  # a generator may never end
    return [None]


class Function:
    def __init__(self, settings: LiveSettings) -> None:
        self._function = _load(settings.function)
        self._selector = parse_selector(settings.key_field)
        self._date_order = settings.date_order

    def questions(self, ask: Ask) -> list[Question]:
        question = Question(key_of(ask.marc, self._selector), tuple(ask.barcodes))
        return [question] if question.key or question.barcodes else []

    def can_ask(self, question: Question) -> bool:
        return True

    def session(self, deadline: float) -> AbstractContextManager[Answerer]:
        return nullcontext(self._answer)

    def _answer(self, question: Question) -> Copies:
        try:
            rows = _rows(self._function(question.key, question.barcodes))
        except (Exception, SystemExit) as error:
            raise ReplyError(
                Message("the function raised {kind}", kind=type(error).__name__)
            ) from None
        copies = [row for row in rows if isinstance(row, Mapping)]
        if len(copies) < len(rows):
            raise ReplyError(Message("the function did not return a list of dictionaries"))
        if len(copies) > MAX_COPIES:
            raise ReplyError(Message("the function returned too many copies"))
        return tuple(copy_from_words(copy, self._date_order) for copy in copies)
