"""The room that an index takes."""

from collections.abc import Iterable
from pathlib import Path


def size(paths: Iterable[Path]) -> int:
    return sum(path.stat().st_size for path in paths if path.is_file())
