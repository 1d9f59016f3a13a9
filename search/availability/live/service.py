"""The one way to a live system, which shields the catalogue and the system from each other."""

import logging
import threading
import time
from collections.abc import Callable, Mapping, Sequence

from qilue.indexer.message import SENTENCES, Message, joined
from qilue.indexer.model.availability import CopyState
from qilue.search.availability.live.call import Call
from qilue.search.availability.live.function import Function
from qilue.search.availability.live.interlib import Interlib
from qilue.search.availability.live.libsys import Libsys
from qilue.search.availability.live.memory import Cache, Pause
from qilue.search.availability.live.settings import LiveSettings
from qilue.search.availability.live.sip2 import Sip2
from qilue.search.availability.live.system import Copies, Question, System
from qilue.search.availability.source import Ask

LOG = logging.getLogger("qilue.loans")
_SYSTEMS: dict[str, Callable[[LiveSettings], System]] = {
    "sip2": Sip2,
    "libsys": Libsys,
    "interlib": Interlib,
    "python": Function,
}


def _joined(questions: list[Question], answers: Mapping[Question, Copies | None]) -> Copies | None:
    if questions and all(answers.get(question) is None for question in questions):
        return None
    copies: list[CopyState] = []
    for question in questions:
        answer = answers.get(question)
        copies.extend(map(CopyState, question.barcodes) if answer is None else answer)
    return tuple(copies)


class Live:
    """Make one for a server, and share it between threads. Making it calls no system.

    Raises InputError if the password's variable is unset, or the function cannot be imported.
    """

    def __init__(self, settings: LiveSettings, clock: Callable[[], float] = time.monotonic) -> None:
        self._settings = settings
        self._system = _SYSTEMS[settings.source](settings)
        self._cache = Cache(settings.cache, clock)
        self._pause = Pause(settings.failures, settings.pause, clock)
        self._places = threading.BoundedSemaphore(settings.max_calls)

    def states(self, asks: Sequence[Ask]) -> Mapping[str, tuple[CopyState, ...] | None]:
        """None where the source failed, and no copies for a record with nothing to ask by."""
        questions = {ask.id: self._system.questions(ask) for ask in asks}
        # Short lists first, so that one long serial cannot use up the time of a whole page.
        wanted = dict.fromkeys(q for each in sorted(questions.values(), key=len) for q in each)
        answers = self._cache.get(wanted)
        if missing := [q for q in wanted if q not in answers and self._system.can_ask(q)]:
            answers |= self._call(missing)
        return {record: _joined(each, answers) for record, each in questions.items()}

    def _call(self, questions: list[Question]) -> dict[Question, Copies | None]:
        # Never wait for a place: the caller holds one of the threads that searches need.
        if self._pause.holds() or not self._places.acquire(blocking=False):
            return {}
        call = Call(self._system, questions, self._settings.timeout)
        answers, cause = call.run(self._settings.connections, self._places.release)
        # Bad replies too, so that reloading one record's page cannot start a pause for all.
        self._cache.put(answers)
        good = sum(copies is not None for copies in answers.values())
        self._pause.note(failed=not good)
        if good < len(questions):
            failure = Message(
                "The loan system answered {good} of {asked} questions: {cause}.",
                good=good,
                asked=len(questions),
                cause=cause,
            )
            paused = Message(
                "It is left alone for {seconds:g} seconds.", seconds=self._settings.pause
            )
            LOG.warning(joined(SENTENCES, (failure, paused)) if self._pause.holds() else failure)
        return answers
