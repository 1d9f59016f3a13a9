"""A temporary file of rows, so that a long sheet need not be held in memory."""

import pickle
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from tempfile import TemporaryFile
from typing import Any

from qilue.indexer.errors import InputError
from qilue.indexer.message import Message


@contextmanager
def _on_disk() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            Message(
                "The rows could not be kept in the temporary folder: {error}", error=error
            ).advising(
                "Free some space there, or name another folder in the environment variable TMPDIR."
            )
        ) from None


class Spool:
    """Put every value before getting any."""

    def __init__(self) -> None:
        with _on_disk():
            self._file = TemporaryFile()  # noqa: SIM115

    def put(self, value: object) -> int:
        with _on_disk():
            start = self._file.tell()
            pickle.dump(value, self._file)
        return start

    def get(self, start: int) -> Any:
        with _on_disk():
            self._file.seek(start)
            return pickle.load(self._file)

    def close(self) -> None:
        with suppress(OSError):
            self._file.close()
