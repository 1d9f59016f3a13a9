"""What an import of loans passed over. It names rows by number, since a cell may name a person."""

from collections import Counter
from collections.abc import Iterator

from qilue.indexer.message import COLON, ITEMS, Message, joined

_EXAMPLES = 5
_MOST_KINDS = 20


class Remarks:
    def __init__(self) -> None:
        self._counts = Counter[Message]()
        self._positions: dict[Message, list[Message]] = {}

    def add(self, cause: Message, position: Message) -> None:
        self._counts[cause] += 1
        if self._counts[cause] <= _EXAMPLES:
            self._positions.setdefault(cause, []).append(position)

    @property
    def total(self) -> int:
        return self._counts.total()

    def lines(self) -> Iterator[Message]:
        told = self._counts.most_common(_MOST_KINDS)
        for cause, count in told:
            rows = joined(ITEMS, self._positions[cause])
            if count > _EXAMPLES:
                rows = Message("{rows} and {count:,} more", rows=rows, count=count - _EXAMPLES)
            yield joined(COLON, (cause, rows))
        if left := self.total - sum(count for _, count in told):
            yield Message("likewise in {count:,} more rows", count=left)
