import os
from itertools import count

import pytest

from qilue.indexer import engine_registry
from qilue.indexer.engines.solr.options import SOLR_URL_VARIABLE
from qilue.indexer.ingest.records import ImportOptions, import_files
from qilue.indexer.marc.iso2709_writer import to_iso2709
from qilue.indexer.marc.strict_lines import parse_record
from qilue.sample_data.demo import load_demo
from tests.indexer.engines.solr import cluster

ENGINES = [
    pytest.param(n, marks=[pytest.mark.solr] if n == "solr" else [])
    for n in engine_registry.ENGINES
]
# A collection takes seconds to make. The Solr engine has its own tests of safety.
NOT_ON_SOLR = ("tests/indexer/writer/test_transaction.py", "tests/qilue/")


def pytest_addoption(parser):
    parser.addoption("--solr", action="store_true", help="start a Solr cluster and test on it too")


def pytest_configure():
    os.environ.pop(SOLR_URL_VARIABLE, None)  # never a developer's own cluster
    os.environ["QILUE_LANG"] = "en"  # nor the developer's language


def pytest_collection_modifyitems(items):
    items[:] = [
        item
        for item in items
        if not (item.get_closest_marker("solr") and item.nodeid.startswith(NOT_ON_SOLR))
    ]


@pytest.fixture(scope="session")
def solr(request):
    """Two nodes, named by QILUE_SOLR_URL. Where CI is set, nothing excuses their absence."""
    if not os.environ.get("CI"):
        if not request.config.getoption("--solr"):
            pytest.skip("needs a Solr cluster: make test-solr")
        if reason := cluster.missing():
            pytest.skip(reason)
    with cluster.cluster() as running, pytest.MonkeyPatch.context() as patch:
        patch.setenv(SOLR_URL_VARIABLE, running.url)
        yield running


@pytest.fixture(scope="session", params=ENGINES)
def engine(request):
    if request.param == "solr":
        request.getfixturevalue("solr")
    return request.param


@pytest.fixture(scope="session")
def marc_file(tmp_path_factory):
    """Write records, one field a line and an empty line between them, as an ISO 2709 file."""
    folder, numbers = tmp_path_factory.mktemp("marc"), count()

    def write(text, encoding="utf-8"):
        path = folder / f"{next(numbers)}.mrc"
        records = [parse_record(each) for each in text.strip().split("\n\n")]
        path.write_bytes(b"".join(to_iso2709(record, encoding) for record in records))
        return path

    return write


@pytest.fixture(scope="session")
def make_catalogue(tmp_path_factory, marc_file):
    def make(text, engine="tantivy"):
        folder = tmp_path_factory.mktemp("catalogue")
        import_files(folder, [marc_file(text)], ImportOptions(engine))
        return folder

    return make


@pytest.fixture(scope="session")
def demo_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    load_demo(folder)
    return folder
