"""Opening a Tantivy index, also in a folder that this user cannot write."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

import tantivy

from qilue.indexer.errors import CatalogueError
from qilue.indexer.message import Message


def open_searcher(folder: Path) -> tantivy.Searcher:
    try:
        return _searcher(folder)
    except ValueError as error:
        if "Lockfile" not in str(error):
            raise
    # Tantivy locks out a writer that might delete files, but a finished generation has none.
    # So its lock may as well be among links to the files, which stay mapped when the links go.
    try:
        with TemporaryDirectory(prefix="qilue-", ignore_cleanup_errors=True) as scratch:
            for path in folder.absolute().iterdir():
                if path.suffix != ".lock":
                    _link(path, Path(scratch, path.name))
            return _searcher(Path(scratch))
    except OSError as error:
        raise CatalogueError(
            Message(
                "The index in {index} is read-only, and so needs a temporary folder on a disk that "
                "is not full. Name one in TMPDIR. The cause is: {cause}",
                index=folder,
                cause=error,
            ).advising("Set the environment variable TMPDIR to a folder that can be written.")
        ) from error


def _searcher(folder: Path) -> tantivy.Searcher:
    index = tantivy.Index.open(str(folder))
    index.config_reader("manual")
    return index.searcher()


def _link(path: Path, link: Path) -> None:
    try:
        link.symlink_to(path)
    except OSError:  # on Windows, links are a privilege
        shutil.copyfile(path, link)
