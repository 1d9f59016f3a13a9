"""Which terms an index has, and in how many records. The latest answers are kept."""

from tantivy import Searcher

from qilue.indexer.engines.tantivy.columns import indexed

FEW_TERMS = 24
_KEPT_TERMS = 30_000
_KEPT_PREFIXES = 5000


class Dictionary:
    """Its counts may include records that were removed."""

    def __init__(self, searcher: Searcher) -> None:
        self._searcher = searcher
        self.records, self.segments = searcher.num_docs, searcher.num_segments
        self.known: dict[tuple[str, str], int] = {}
        self.known_prefixes: dict[tuple[str, str], list[tuple[str, int]]] = {}

    def frequency(self, column: str, text: str) -> int:
        found = self.known.get((column, text))
        if found is None:
            if len(self.known) >= _KEPT_TERMS:
                self.known.clear()
            found = self._searcher.doc_freq(column, indexed(column, text))
            self.known[column, text] = found
        return found

    def starting(self, column: str, prefix: str) -> list[tuple[str, int]]:
        """The commonest terms with a prefix: all, or one more than `FEW_TERMS`."""
        found = self.known_prefixes.get((column, prefix))
        if found is None:
            if len(self.known_prefixes) >= _KEPT_PREFIXES:
                self.known_prefixes.clear()
            found = self._searcher.terms_with_prefix(column, prefix, limit=FEW_TERMS + 1)
            self.known_prefixes[column, prefix] = found
        return found
