"""A facet's labels, looked up together."""

from contextlib import closing

from qilue.indexer.catalogue.folder import Folder
from qilue.indexer.store import headings

NAMES = ("魯迅", "魯迅", "鲁迅", "老舍", "老舍", "老 舍", "Twain, Mark", "巴金")


def test_each_key_is_labelled_by_its_commonest_form(make_catalogue):
    books = (f"001 {n}\n200 1#$a书{n}\n701 #0$a{name}" for n, name in enumerate(NAMES))
    with closing(Folder(make_catalogue("\n\n".join(books)))) as folder, folder.store() as db:
        shown = ["巴金", "魯迅", "Twain, Mark", "老舍"]
        keys = [headings.key_of("author", name) for name in shown]
        assert headings.labels(db, "author", keys) == shown
        assert headings.labels(db, "publisher", keys) == keys
