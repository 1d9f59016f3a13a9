"""Writing a Tantivy index."""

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
from qilue.indexer.engines.tantivy.columns import DIGESTED, HASHED, SCHEMA, hashed
from qilue.indexer.errors import CatalogueError
from qilue.indexer.text.title_keys import digest

# Also sets the size of segments, eight of which are mapped into memory to be merged.
_HEAP = 128_000_000


def encode(document: Document) -> str:
    fields: dict[str, Any] = dict(document)
    for column, hashes in HASHED.items():
        if fields.get(column):
            fields[hashes], fields[column] = zip(*map(hashed, fields[column]), strict=True)
    for column in DIGESTED:
        if column in fields:
            fields[column] = list(map(digest, fields[column]))
    return orjson.dumps(fields).decode()


def write(folder: Path, remove: Iterable[int], add: Iterable[str]) -> None:
    try:
        writer = tantivy.Index(SCHEMA, str(folder)).writer(_HEAP, 1)
        for number in remove:
            writer.delete_documents_by_term(NUMBER, number)
        for document in add:
            writer.add_json(document)
        writer.commit()
        writer.garbage_collect_files()
        writer.wait_merging_threads()
    except BaseException as error:
        # ValueError is all of Tantivy's errors, a full disk among them.
        if not (isinstance(error, ValueError) or is_panic(error)):
            raise
        cause = disks.cause(error, folder)
        raise CatalogueError(f"The index in {folder} could not be written: {cause}") from error
    # Tantivy makes these as private temporary files. Its lock has the mode that the umask gives.
    for name in ("meta.json", ".managed.json"):
        with suppress(OSError):  # some file systems have no modes
            shutil.copymode(folder / ".tantivy-writer.lock", folder / name)
