"""Keep an import's changes and problems in the catalogue folder, and rejected records' bytes."""

import secrets
import time
from collections.abc import Iterable
from contextlib import ExitStack, suppress
from io import BytesIO
from pathlib import Path
from typing import BinaryIO

from qilue.indexer.message import Message
from qilue.indexer.progress import Change, Problem, Progress
from qilue.indexer.tables.row import safe_cell

REJECTED = "rejected"
CHANGES = "changes"
WARNINGS = "warnings.tsv"


class Report(ExitStack):
    """Files are made at the first problem, so a clean import leaves none. Nor does a dry run."""

    def __init__(self, folder: Path, progress: Progress, *, dry_run: bool = False) -> None:
        super().__init__()
        self.rejected = self.warnings = 0
        self._progress = progress
        self._warnings = folder / WARNINGS
        self._dry_run = dry_run
        if not dry_run:
            for stale in (self._warnings, *folder.glob(f"{CHANGES}/*.partial")):
                stale.unlink(missing_ok=True)
        stamp = f"{time.strftime('%Y%m%d-%H%M%S')}-{secrets.token_hex(2)}"
        self.causes = folder / REJECTED / f"{stamp}.tsv"
        self.changes = folder / CHANGES / f"{stamp}.tsv"
        self._unconfirmed = self.changes.with_suffix(".partial")
        self._files: dict[Path, BinaryIO] = {}

    def warn(self, file: str, position: Message, cause: Message) -> None:
        self.warnings += 1
        self._row(self._warnings, {"file": file, "position": position, "cause": cause})
        self._progress.problem(Problem("warning", file, position, cause))

    def reject(self, file: str, position: Message, cause: Message, raw: bytes) -> None:
        self.rejected += 1
        saved = self._open(self.causes.with_suffix(".dat"))
        place = {"offset": str(saved.tell()), "length": str(len(raw))}
        self._row(self.causes, {"file": file, "position": position, "cause": cause, **place})
        saved.write(raw)
        self._progress.problem(Problem("rejected", file, position, cause))

    def list_changes(self, changes: Iterable[Change]) -> None:
        """The file gets its name from `confirm_changes`, once they have been made."""
        for change in changes:
            if self._dry_run:
                self._progress.change(change)
            else:
                self._row(self._unconfirmed, change._asdict())
        self.close()

    def confirm_changes(self) -> None:
        with suppress(OSError):  # there were none; or at worst the list keeps its other name
            self._unconfirmed.replace(self.changes)
            self._progress.note(Message("The changes are listed in {path}.", path=self.changes))

    def _open(self, path: Path) -> BinaryIO:
        if self._dry_run:
            return BytesIO()
        if path not in self._files:
            path.parent.mkdir(exist_ok=True)
            self._files[path] = self.enter_context(path.open("wb"))
        return self._files[path]

    def _row(self, path: Path, cells: dict[str, str]) -> None:
        is_new = path not in self._files
        file = self._open(path)
        for row in (cells, cells.values()) if is_new else (cells.values(),):
            line = "\t".join([cell and safe_cell(" ".join(cell.split())) for cell in row])
            file.write(f"{line}\n".encode(errors="backslashreplace"))
