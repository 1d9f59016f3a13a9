"""The analysis version changes whenever what an index holds does."""

from contextlib import closing
from hashlib import blake2b

from qilue.indexer.catalogue import provenance
from qilue.indexer.catalogue.folder import Folder
from qilue.indexer.engines.schema import COLUMNS
from qilue.indexer.store import headings, records
from qilue.indexer.writer.document import to_documents

PINNED = (7, "1b3b9a7ca00b652d")
ADVICE = """The columns, or the sample records' attributes or terms, have changed. Raise ANALYSIS in
indexer/catalogue/provenance.py, so that stored catalogues are rebuilt, and pin the new pair here.
If only the sample records or a dictionary package changed, pin the new digest alone."""


def test_terms_and_columns_change_only_with_the_version(demo_folder):
    digest = blake2b(repr(sorted(COLUMNS.items())).encode(), digest_size=8)
    with closing(Folder(demo_folder)) as folder, folder.snapshot() as snapshot:
        for stored in records.select(snapshot.db):
            record = snapshot.mapper.record(stored)
            filed = headings.rows(record)
            (document,) = to_documents([stored], [record], [filed], snapshot.mapper.schemes)
            unordered = {
                column: sorted(value.split()) if COLUMNS[column] == "terms" else value
                for column, value in document.items()
            }
            digest.update(repr(record).encode())
            digest.update(repr((sorted(unordered.items()), sorted(filed))).encode())
    assert (provenance.ANALYSIS, digest.hexdigest()) == PINNED, ADVICE


def test_a_changed_row_of_a_table_counts_and_a_comment_does_not(tmp_path):
    def digest(text):
        (tmp_path / "variants.tsv").write_bytes(text.encode())
        return provenance._tables(tmp_path)

    assert digest("# Old forms\n敎\t教\n") == digest("# Forms\r\n敎\t教\r\n") != digest("靑\t青\n")
    assert provenance.present()["word tables"] != digest("")
