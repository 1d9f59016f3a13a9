import random
import time

import pytest
from lxml import etree
from sickle import Sickle

from qilue.indexer.ingest.records import import_files
from qilue.indexer.store import database, datestamps
from qilue.indexer.store.selections import with_id
from qilue.indexer.upkeep import edit
from qilue.indexer.upkeep.backup import backup
from qilue.indexer.upkeep.copies.fetching import fetch
from qilue.indexer.upkeep.copies.publication import publish
from qilue.indexer.writer.transaction import writing
from qilue.search import harvest
from qilue.search.finder import Finder
from qilue.web import create_app
from qilue.web.protocols.oai import verbs
from qilue.web.site.settings import Site

DC = {"metadataPrefix": "oai_dc"}
WESTERN = "001 west\n008 200101s2020    xxu           000 0 eng d\n245 10$aWalden"
NOON = 1_767_268_800  # 2026-01-01T12:00:00Z


def book(name, clc="I242"):
    return f"001 {name}\n200 1#$a{name}\n690 ##$a{clc}"


def ask(client, verb, **arguments):
    response = client.get("/oai", query_string={"verb": verb, **arguments})
    assert (response.status_code, response.mimetype) == (200, "text/xml")
    return etree.fromstring(response.data)


def texts(reply, tag):
    return [each.text for each in reply.iter(f"{{*}}{tag}")]


def code(reply):
    return reply.find("{*}error").get("code")


def ids(client):
    return {hit["control_number"]: hit["id"] for hit in client.get("/api/v1/search").json["hits"]}


def harvested(client, **arguments):
    """Each header's id, after a minus if the record is deleted."""
    reply = ask(client, "ListIdentifiers", **(arguments or DC))
    found = [
        "-" * (header.get("status") == "deleted") + header[0].text.split(":")[2]
        for header in reply.iter("{*}header")
    ]
    token = reply.findtext(".//{*}resumptionToken")
    return found + (harvested(client, resumptionToken=token) if token else [])


def served(folder):
    return create_app(Finder(folder)).test_client()


@pytest.mark.parametrize(("prefix", "method"), [("oai_dc", "GET"), ("marcxchange", "POST")])
def test_sickle_harvests_the_whole_catalogue(live_server, demo_client, prefix, method):
    sickle = Sickle(f"{live_server.rstrip('/')}/oai", http_method=method, timeout=60)
    found = [record.header.identifier for record in sickle.ListRecords(metadataPrefix=prefix)]
    assert len(found) == len(set(found)) == demo_client.get("/api/v1/search").json["total"]


@pytest.mark.parametrize("spec", ["clc:I", "clc:T", "ics:01"])
def test_a_set_has_the_records_of_its_class(demo_client, monkeypatch, spec):
    monkeypatch.setattr(harvest, "_BATCH", 7)
    total = demo_client.get(f"/api/v1/search?filter={spec}").json["total"]
    found = harvested(demo_client, set=spec, **DC)
    assert len(found) == len(set(found)) == total > 0
    assert spec in texts(ask(demo_client, "ListSets"), "setSpec")


def test_identify_names_the_library_and_its_administrator(small_folder):
    site = Site(names=(("zh", "县图书馆"),), admin_email="a@example.org")
    reply = ask(create_app(Finder(small_folder), site).test_client(), "Identify")
    expected = ["县图书馆", "http://localhost/oai", "2.0", "a@example.org"]
    assert [each.text for each in reply[2]][:4] == expected


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("", "badVerb"),
        ("verb=Identify&verb=Identify", "badVerb"),
        ("verb=Identify&set=clc", "badArgument"),
        ("verb=ListRecords", "badArgument"),
        ("LIST&metadataPrefix=oai_dc", "badArgument"),
        ("LIST&resumptionToken=x", "badArgument"),
        ("LIST&from=2020-02-30", "badArgument"),
        ("LIST&from=2020-01-02&until=2020-01-01", "badArgument"),
        ("LIST&from=2020-01-01&until=2030-01-01T00:00:00Z", "badArgument"),
        ("LIST&until=1999-01-01", "noRecordsMatch"),
        ("LIST&set=clc:Z", "noRecordsMatch"),
        ("verb=ListRecords&resumptionToken=x", "badResumptionToken"),
        ("verb=ListSets&resumptionToken=x", "badResumptionToken"),
        ("verb=ListRecords&metadataPrefix=marc21", "cannotDisseminateFormat"),
        ("verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:localhost:x", "idDoesNotExist"),
    ],
)
def test_each_fault_has_its_code(client, query, expected):
    query = query.replace("LIST", "verb=ListRecords&metadataPrefix=oai_dc")
    reply = etree.fromstring(client.get(f"/oai?{query}").data)
    assert code(reply) == expected
    assert bool(reply[1].attrib) == (expected not in ("badVerb", "badArgument"))


def test_a_catalogue_without_classes_has_no_sets(make_catalogue):
    client = served(make_catalogue(WESTERN))
    assert code(ask(client, "ListSets")) == "noSetHierarchy"
    assert code(ask(client, "ListRecords", set="clc:I", **DC)) == "noSetHierarchy"


def test_only_marc21_is_given_as_marc21(make_catalogue):
    client = served(make_catalogue(f"{book('east')}\n\n{WESTERN}"))
    id = ids(client)
    assert harvested(client, metadataPrefix="marc21") == [id["west"]]
    east = {"identifier": f"oai:localhost:{id['east']}"}
    offered = texts(ask(client, "ListMetadataFormats", **east), "metadataPrefix")
    assert offered == ["oai_dc", "marcxchange"]
    refusal = ask(client, "GetRecord", metadataPrefix="marc21", **east)
    assert code(refusal) == "cannotDisseminateFormat"
    both = ask(client, "ListRecords", metadataPrefix="marcxchange").iter("{*}metadata")
    assert [each[0].get("format") for each in both] == ["UNIMARC", "MARC21"]


def test_a_deleted_record_stays_in_its_set(make_catalogue, engine):
    folder = make_catalogue(f"{book('a')}\n\n{book('b', 'K2')}\n\n{book('c')}", engine)
    client = served(folder)
    id = ids(client)
    edit.delete(folder, [id["a"], id["b"]])
    assert harvested(client, set="clc:I", **DC) == [id["c"], f"-{id['a']}"]
    assert len(harvested(client, set="clc", **DC)) == 3
    gone = {"identifier": f"oai:localhost:{id['b']}"}
    reply = ask(client, "GetRecord", **gone, **DC)
    assert (texts(reply, "setSpec"), texts(reply, "metadata")) == (["clc:K"], [])
    assert code(ask(client, "ListMetadataFormats", **gone)) == "noMetadataFormats"


def test_a_token_survives_an_import(make_catalogue, marc_file, monkeypatch):
    monkeypatch.setattr(verbs, "PAGE_SIZE", 1)
    folder = make_catalogue("\n\n".join(map(book, "abcd")))
    client = served(folder)
    (token,) = texts(ask(client, "ListIdentifiers", **DC), "resumptionToken")
    gone = sorted(ids(client)[name] for name in "ac")
    edit.delete(folder, gone)
    import_files(folder, [marc_file(f"{book('b', 'K2')}\n\n{book('e')}")])
    expected = [*(ids(client)[name] for name in "bde"), *(f"-{id}" for id in gone)]
    assert harvested(served(folder), resumptionToken=token) == expected


def test_a_harvest_during_a_long_write_misses_nothing(make_catalogue, monkeypatch):
    clock = [NOON - 86_400]
    monkeypatch.setattr(time, "time", lambda: clock[0])
    folder = make_catalogue(f"{book('a')}\n\n{book('b')}")
    with database.open_to_write(folder) as db:
        datestamps.settle(db)
    client = served(folder)
    id = ids(client)
    clock[0] = NOON
    with writing(folder) as transaction:
        transaction.changes.move("thesis", with_id(id["a"]))
        clock[0] += 600
        (last_visit,) = texts(ask(client, "ListIdentifiers", **DC), "responseDate")
        clock[0] += 600
    assert harvested(client, **{"from": last_visit}, **DC) == [id["a"]]
    with database.open_to_write(folder) as db:
        datestamps.settle(db)
    clock[0] += 600
    for moment in ("2026-01-01", "2026-01-01T12:20:00Z"):
        assert harvested(client, **{"from": moment}, until=moment, **DC) == [id["a"]]
    assert harvested(client, **{"from": "2026-01-01T12:20:01Z"}, **DC) == []
    assert harvested(client, until="2025-12-31", **DC) == [id["b"]]


def test_markup_and_control_characters_stay_text(make_catalogue):
    client = served(make_catalogue("001 x\n200 1#$a甲<b>&amp\x07]]>乙"))
    title = client.get("/api/v1/search").json["hits"][0]["title"].replace("\x07", "")
    assert "<b>" in title
    assert texts(ask(client, "ListRecords", **DC), "title") == [title]
    assert texts(etree.fromstring(client.get("/search.atom").data), "title")[1] == title
    assert "<b>" in texts(ask(client, "ListRecords", metadataPrefix="marcxchange"), "subfield")[0]


def test_random_arguments_get_a_protocol_reply(client):
    chance = random.Random(7)
    names = ["identifier", "metadataPrefix", "from", "until", "set", "resumptionToken", "tag", "\0"]
    values = ["", "\0<", "书", "oai_dc", "clc", "clc:I:x", "0000-00-00", "0001-01-01", "9999-12-31"]
    values += ["oai:localhost:%00", f"oai_dc,,0,{'9' * 19},0,n{'9' * 18}", "marc21,x,0,1,0,d'"]
    for _ in range(600):
        given = {name: chance.choice(values) for name in chance.sample(names, chance.randrange(3))}
        verb = chance.choice(list(verbs._VERBS))
        assert len(ask(client, verb, **given)) == 3
        assert len(ask(client, "ListRecords", **DC | given)) == 3


def test_a_harvest_from_a_lagging_copy_misses_nothing(
    make_catalogue, marc_file, tmp_path, monkeypatch
):
    def visit(folder):
        return texts(ask(served(folder), "Identify"), "responseDate")[0]

    clock = [NOON - 600]
    monkeypatch.setattr(time, "time", lambda: clock[0])
    folder, copy = make_catalogue(book("a")), tmp_path / "copy"
    clock[0] = NOON
    backup(folder, copy)
    clock[0] += 600
    import_files(folder, [marc_file(book("b"))])
    clock[0] += 600
    assert harvested(served(folder), **{"from": visit(copy)}, **DC) == [ids(served(folder))["b"]]
    backup(copy, tmp_path / "second")
    edit.reindex(copy)
    assert visit(copy) == visit(tmp_path / "second") == "2026-01-01T12:00:00Z"
    import_files(copy, [marc_file(book("c"))])
    assert visit(copy) == visit(folder) == "2026-01-01T12:20:00Z"


def test_a_fetched_copy_gives_the_time_at_which_it_was_published(
    engine, make_catalogue, marc_file, tmp_path, monkeypatch
):
    clock = [NOON - 600]
    monkeypatch.setattr(time, "time", lambda: clock[0])
    folder, out, copy = make_catalogue(book("a"), engine), tmp_path / "out", tmp_path / "copy"
    for name, expected in (("b", "2026-01-01T12:00:00Z"), ("c", "2026-01-01T12:20:00Z")):
        clock[0] += 600
        publish(folder, out, 1)
        clock[0] += 300
        import_files(folder, [marc_file(book(name))])
        clock[0] += 300
        fetch(out, copy)
        assert texts(ask(served(copy), "Identify"), "responseDate") == [expected]
        assert harvested(served(folder), **{"from": expected}, **DC) == [ids(served(folder))[name]]


def test_a_lagging_copy_does_not_continue_a_newer_list(
    make_catalogue, marc_file, tmp_path, monkeypatch
):
    clock = [NOON]
    monkeypatch.setattr(time, "time", lambda: clock[0])
    monkeypatch.setattr(verbs, "PAGE_SIZE", 1)
    folder, out, copy = make_catalogue(book("a")), tmp_path / "out", tmp_path / "copy"
    publish(folder, out, 1)
    fetch(out, copy)
    clock[0] += 600
    import_files(folder, [marc_file(book("b"))])
    (token,) = texts(ask(served(folder), "ListIdentifiers", **DC), "resumptionToken")
    reply = served(copy).get("/oai", query_string={"verb": "ListRecords", "resumptionToken": token})
    assert (reply.status_code, reply.headers["Retry-After"]) == (503, "60")
    publish(folder, out, 1)
    fetch(out, copy)
    released = token.replace(f"w{clock[0]}", "")
    assert released != token
    for each in (token, released):
        assert harvested(served(copy), resumptionToken=each) == [ids(served(folder))["b"]]
