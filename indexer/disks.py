"""A full disk, which libraries report in many ways and seldom by name, and a file in use."""

import errno
import math
import shutil
import time
from contextlib import suppress
from pathlib import Path

from qilue.indexer.message import Message, of_error, system_cause

_NEXT_TO_NOTHING = 1 << 16
_SIGNS = ("No space left on device", "disk is full", "not enough space on the disk")
_RENAMES = 50


def _nearest(folder: Path) -> Path:
    return next(path for path in (folder, *folder.absolute().parents) if path.exists())


def room(folder: Path) -> float:
    """The free bytes on the disk that holds, or would hold, the folder."""
    try:
        return shutil.disk_usage(_nearest(folder)).free
    except (OSError, StopIteration):
        return math.inf


def cause(error: BaseException, folder: Path) -> Message:
    """The error in words, with the disk of `folder` if that is full."""
    if "readonly database" in str(error):
        return Message(
            "this user may not write to {folder} or to its files", folder=folder
        ).advising("Run this as a user who may do it.")
    is_said = getattr(error, "errno", None) == errno.ENOSPC or any(s in str(error) for s in _SIGNS)
    with suppress(OSError, StopIteration):
        if is_said or room(folder) < _NEXT_TO_NOTHING:
            return Message(
                "the disk that holds {folder} is full ({error})",
                folder=_nearest(folder),
                error=error,
            ).advising("Free some space, and try again.")
    return of_error(error)


def why_unreadable(error: OSError) -> Message:
    """Why a file that the user named cannot be read, always with advice."""
    said = system_cause(error)
    if said.advice:
        return said
    return said.advising("Check that this user can open the file, or name a copy of it.")


def advised(failure: Message) -> Message:
    """A failure to write, with the usual advice unless its cause has its own."""
    if failure.advice:
        return failure
    return failure.advising(
        "Check that the disk has room and that this user may write there, and try again."
    )


def replace(source: Path, target: Path) -> None:
    for _ in range(_RENAMES):
        with suppress(PermissionError):  # Windows refuses while a request has the old file open
            source.replace(target)
            return
        time.sleep(0.1)
    source.replace(target)
