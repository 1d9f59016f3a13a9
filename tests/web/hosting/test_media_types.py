import mimetypes
from pathlib import Path

from qilue import web
from qilue.search.finder import Finder

WANTED = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


def test_our_files_keep_their_types_whatever_the_windows_registry_says(small_folder):
    for suffix in WANTED:
        mimetypes.add_type("text/plain", suffix)  # as reading the registry does
    client = web.create_app(Finder(small_folder)).test_client()
    static = Path(web.__file__).with_name("static")
    files = [path for path in static.rglob("*") if path.is_file()]
    assert {path.suffix for path in files} == set(WANTED)
    for path in files:
        with client.get(f"/static/{path.relative_to(static).as_posix()}") as reply:
            assert reply.mimetype == WANTED[path.suffix]
