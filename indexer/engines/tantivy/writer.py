"""Writing a Tantivy index."""

import math
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

import orjson
import tantivy

from qilue.indexer import disks
from qilue.indexer.engines import is_panic
from qilue.indexer.engines.schema import NUMBER, Document
from qilue.indexer.engines.tantivy import joined
from qilue.indexer.engines.tantivy.columns import DIGESTED, HASHED, SCHEMA, hashed
from qilue.indexer.errors import CatalogueError
from qilue.indexer.message import Message
from qilue.indexer.text.title_keys import digest

_HEAP = 300_000_000
# Tantivy merges segments of like size eight at a time, with all eight mapped into memory.
_MERGED = 8
_LARGEST_SEGMENT = 45_000


def encode(document: Document) -> str:
    fields: dict[str, Any] = dict(document)
    for column, hashes in HASHED.items():
        if fields.get(column):
            fields[hashes], fields[column] = zip(*map(hashed, fields[column]), strict=True)
    for column in DIGESTED:
        if column in fields:
            fields[column] = list(map(digest, fields[column]))
    joined.join(fields)
    return orjson.dumps(fields).decode()


def segment_ends(expected: int) -> set[int]:
    """After which documents a segment should end, so that none is left over from the merges.

    Each segment makes every search slower, and repeats most of the others' terms.
    """
    if expected <= _LARGEST_SEGMENT:
        return set()
    segments = _MERGED * math.ceil(expected / (_MERGED * _LARGEST_SEGMENT))
    return {expected * each // segments for each in range(1, segments + 1)}


def write(folder: Path, remove: Iterable[int], add: Iterable[str], expected: int = 0) -> None:
    ends = segment_ends(expected)
    try:
        writer = tantivy.Index(SCHEMA, str(folder)).writer(_HEAP, 1)
        for number in remove:
            writer.delete_documents_by_term(NUMBER, number)
        for count, document in enumerate(add, 1):
            writer.add_json(document)
            if count in ends:
                writer.commit()
        writer.commit()
        writer.garbage_collect_files()
        writer.wait_merging_threads()
    except BaseException as error:
        # ValueError is all of Tantivy's errors, a full disk among them.
        if not (isinstance(error, ValueError) or is_panic(error)):
            raise
        cause = disks.cause(error, folder)
        raise CatalogueError(
            Message(
                "The index in {index} could not be written: {cause}", index=folder, cause=cause
            ).advising(
                "Check that the disk has room and that this user may write there, and try again."
            )
        ) from error
    # Tantivy makes these as private temporary files. Its lock has the mode that the umask gives.
    for name in ("meta.json", ".managed.json"):
        with suppress(OSError):  # some file systems have no modes
            shutil.copymode(folder / ".tantivy-writer.lock", folder / name)
