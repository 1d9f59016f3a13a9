"""The folder of published packages. Each is numbered, and never changes once it has its name."""

import re
from contextlib import suppress
from pathlib import Path

_NAME = re.compile(r"qilue-([0-9]{6,})-(full|changes)\.zip")
_UNFINISHED = ".qilue-{}.partial"


class Outbox:
    """`full` and `changes` hold the packages by number. Both kinds may lead to one number."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.full: dict[int, Path] = {}
        self.changes: dict[int, Path] = {}
        for path in folder.iterdir():
            if named := _NAME.fullmatch(path.name):
                self._of(named[2])[int(named[1])] = path

    def _of(self, kind: str) -> dict[int, Path]:
        return self.full if kind == "full" else self.changes

    @property
    def newest(self) -> int:
        return max((*self.full, *self.changes), default=0)

    @property
    def last(self) -> Path:
        return self.changes.get(self.newest) or self.full[self.newest]

    def since(self, number: int) -> list[Path] | None:
        """The changes that lead from that number to the newest, if all are here."""
        wanted = range(number + 1, self.newest + 1)
        return [self.changes[n] for n in wanted] if all(n in self.changes for n in wanted) else None

    def from_nothing(self) -> list[list[Path]]:
        """Each full copy with the changes since, the newest first."""
        later = {number: self.since(number) for number in sorted(self.full, reverse=True)}
        return [[self.full[n], *changes] for n, changes in later.items() if changes is not None]

    def needs_full_copy(self) -> bool:
        """A new server should not have to read more changes than catalogue."""
        routes = self.from_nothing()
        sizes = [path.stat().st_size for path in routes[0]] if routes else []
        return not sizes or sum(sizes[1:]) > sizes[0]

    def unfinished(self, kind: str) -> Path:
        return self.folder / _UNFINISHED.format(kind)

    def finish(self, kind: str, number: int) -> Path:
        path = self.unfinished(kind).replace(self.folder / f"qilue-{number:06}-{kind}.zip")
        self._of(kind)[number] = path
        return path

    def discard_unfinished(self) -> None:
        for kind in ("full", "changes"):
            with suppress(OSError):
                self.unfinished(kind).unlink()

    def prune(self, keep: int) -> None:
        """Keep so many full copies, and the changes that lead to them and on from them."""
        oldest = min(sorted(self.full)[-keep:], default=0)
        for packages in (self.full, self.changes):
            for number in [n for n in packages if n < oldest]:
                with suppress(OSError):  # Windows refuses while a server reads it
                    packages.pop(number).unlink()
