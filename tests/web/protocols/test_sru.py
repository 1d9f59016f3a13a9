"""SRU's three operations, CQL and the diagnostics."""

import random
from urllib.parse import urlencode

import pytest
from flask.testing import FlaskClient
from lxml import etree

SRW = "http://www.loc.gov/zing/srw/"
OASIS = "http://docs.oasis-open.org/ns/search-ws/"
MARCXCHANGE = ("info:srw/schema/9/marcxchange", "info:lc/xmlns/marcxchange-v1")
MARC21 = ("info:srw/schema/1/marcxml-v1.1", "http://www.loc.gov/MARC21/slim")
OLD = {"version": "1.2", "operation": "searchRetrieve"}


def sru(client: FlaskClient, **parameters: object) -> etree._Element:
    reply = client.get("/sru", query_string=parameters)
    assert reply.status_code == 200, parameters
    return etree.fromstring(reply.data)


def texts(root: etree._Element, name: str) -> list[str]:
    return [each.text or "" for each in root.iterfind(f".//{{*}}{name}")]


def children(element: etree._Element) -> list[str]:
    return [etree.QName(each).localname for each in element]


def codes(root: etree._Element) -> list[int]:
    return [int(uri.removeprefix("info:srw/diagnostic/1/")) for uri in texts(root, "uri")]


@pytest.mark.parametrize(
    ("query", "api"),
    [
        ("中国", {"q": "中国"}),
        ("紅樓夢", {"q": "紅樓夢"}),
        ("题名=中国\u3000AND\u3000研究", {"q": "title:中国 研究"}),
        ('dc.title any "历史 文学"', {"q": "title:(历史 OR 文学)"}),
        ('dc.title all "研究 中国"', {"q": "title:(研究 中国)"}),
        ("dc.title adj 中国", {"q": 'title:"中国"'}),
        ("历史 or 文学 and 中国", {"q": "(历史 OR 文学) 中国"}),
        ("中国 not dc.title=中国", {"q": "中国 NOT title:中国"}),
        ("zhong*", {"q": "zhong*"}),
        ("dc.title=*中国*", {"q": "title:中国*"}),
        ("dc.date<2000", {"q": "year:..1999"}),
        ('dc.date within "1990 2010"', {"q": "year:1990..2010"}),
        ("cql.allRecords=1", {"q": ""}),
        ("中国 and dc.type=book", {"q": "中国", "filter": "format:book"}),
        ("中国 sortBy dc.date/sort.descending", {"q": "中国", "sort": "year_desc"}),
        ("中国 sortby title", {"q": "中国", "sort": "title"}),
        ('>x="info:srw/cql-context-set/1/dc-v1.1" x.title=中国', {"q": "title:中国"}),
    ],
)
def test_total_and_order_are_those_of_the_api(
    demo_client: FlaskClient, query: str, api: dict[str, str]
) -> None:
    expected = demo_client.get("/api/v1/search", query_string=api).get_json()
    root = sru(demo_client, query=query, maximumRecords=20)
    pages = [dc.findtext("{*}identifier", "") for dc in root.iterfind(".//{*}dc")]
    assert expected["total"] > 0
    assert texts(root, "numberOfRecords") == [str(expected["total"])]
    assert [page.rpartition("/")[2] for page in pages] == [hit["id"] for hit in expected["hits"]]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("rec.id=town", {"town"}),
        ("dc.title==沈从文", set()),
        ("dc.title==沈从文传 or bath.name==曹雪芹", {"life", "dream"}),
        ("dc.creator==沈从文 not dc.date>2002", {"town"}),
        ('dc.identifier="GB/T 7714-2015"', {"rules"}),
        ('"边城 OR 红楼梦"', set()),
        ('"title:边城"', set()),
        (r'"边城\\" or "红楼梦\?"', {"town", "dream"}),
        ("dc.date<0 or dc.date>9999", set()),
        ('dc.date any "1996 2002" and dc.date<>1996', {"town"}),
        ("bath.possessingInstitution=分馆", {"dress"}),
    ],
)
def test_terms_stay_text_and_relations_keep_their_meaning(
    client: FlaskClient, query: str, expected: set[str]
) -> None:
    root = sru(client, query=query, recordSchema="marcxml")
    assert (codes(root), set(texts(root, "controlfield"))) == ([], expected)


@pytest.mark.parametrize(
    ("version", "namespace", "escaping"),
    [
        ("1.1", SRW, "recordPacking"),
        ("1.2", SRW, "recordPacking"),
        ("2.0", f"{OASIS}sruResponse", "recordXMLEscaping"),
    ],
)
def test_each_version_has_its_own_envelope(
    client: FlaskClient, version: str, namespace: str, escaping: str
) -> None:
    asked = OLD | {"version": version, escaping: "string"}
    root = sru(client, query="沈从文", maximumRecords=1, **asked)
    assert root.tag == f"{{{namespace}}}searchRetrieveResponse"
    assert children(root) == ["version", "numberOfRecords", "records", "nextRecordPosition"]
    assert children(root[2][0]) == ["recordSchema", escaping, "recordData", "recordPosition"]
    assert etree.fromstring(texts(root, "recordData")[0]).tag == "{info:srw/schema/1/dc-schema}dc"


def test_paging_ends_with_the_last_record(client: FlaskClient) -> None:
    last, past = (sru(client, query="沈从文", startRecord=start) for start in (2, 4))
    assert (texts(last, "recordPosition"), texts(last, "nextRecordPosition")) == (["2", "3"], [])
    assert (texts(past, "numberOfRecords"), codes(past)) == (["3"], [61])
    assert children(sru(client, query="沈从文", maximumRecords=0)) == ["version", "numberOfRecords"]


def test_paging_stops_at_the_depth_limit(
    client: FlaskClient, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setattr("qilue.web.protocols.sru.retrieve.MAX_DEPTH", 2)
    assert texts(sru(client, query="沈从文"), "recordPosition") == ["1", "2"]
    assert codes(sru(client, query="沈从文", startRecord=3)) == [61]


@pytest.mark.parametrize("schema", ["marcxml", "marcxchange"])
def test_only_marc_21_is_labelled_marc_21(demo_client: FlaskClient, schema: str) -> None:
    seen = set()
    for query in ("dc.language=chi", "dc.language=eng"):
        root = sru(demo_client, query=query, recordSchema=schema, maximumRecords=100)
        for record in root[2]:
            marc21 = record.find(".//{*}datafield[@tag='245']") is not None
            spaces = {etree.QName(each).namespace for each in record[2][0].iter(etree.Element)}
            seen.add((marc21, record[0].text, *spaces))
    assert seen == {
        (False, *MARCXCHANGE),
        (True, *(MARC21 if schema == "marcxml" else MARCXCHANGE)),
    }


@pytest.mark.parametrize("charset", ["utf-8", "gbk"])
def test_post_is_read_in_its_character_set(client: FlaskClient, charset: str) -> None:
    kind = f"application/x-www-form-urlencoded; charset={charset}"
    reply = client.post(
        "/sru", data=urlencode({"query": "边城"}, encoding=charset), content_type=kind
    )
    assert reply.mimetype == "application/sru+xml"
    assert texts(etree.fromstring(reply.data), "title") == ["边城"]


def test_a_post_in_an_unnamed_character_set_gets_a_diagnostic(client: FlaskClient) -> None:
    body = urlencode({"query": "红楼梦"}, encoding="gbk")
    reply = client.post("/sru", data=body, content_type="application/x-www-form-urlencoded")
    assert codes(etree.fromstring(reply.data)) == [6]


def test_other_and_long_bodies_are_refused(client: FlaskClient) -> None:
    assert client.post("/sru", data="{}", content_type="application/json").status_code == 415
    assert client.post("/sru", data={"query": "a" * 40_000}).status_code == 413


@pytest.mark.parametrize(
    ("position", "expected"),
    [
        (0, ["沈从文传", "中国古代服饰研究"]),
        (1, ["红楼梦", "沈从文传"]),
        (2, ["参考文献著录规则", "红楼梦"]),
        (3, ["边城", "参考文献著录规则"]),
    ],
)
def test_scan_puts_the_term_where_it_is_asked(
    client: FlaskClient, position: int, expected: list[str]
) -> None:
    root = sru(client, scanClause="dc.title=红楼梦", responsePosition=position, maximumTerms=2)
    assert (root.tag, texts(root, "value")) == (f"{{{OASIS}scan}}scanResponse", expected)
    assert children(root) == ["terms"]


def test_every_index_that_explain_lists_works(client: FlaskClient) -> None:
    listed = sru(client).findall(".//{http://explain.z3950.org/dtd/2.0/}index")
    assert len(listed) > 40
    for index in listed:
        name = f"{index[1][0].get('set')}.{index[1][0].text}"
        assert not codes(sru(client, query=f"{name}=1996"))
        assert bool(codes(sru(client, scanClause=f"{name}=a"))) == (index.get("scan") == "false")
        assert bool(codes(sru(client, query=f"a sortBy {name}"))) == (index.get("sort") == "false")


# fmt: off
BAD_QUERIES = [
    ("a and", 10), ("红楼梦 研究", 10), ("a" * 501, 12), ("(a", 13), ("a)", 13),
    ("(" * 21 + "a" + ")" * 21, 13), ('"a', 14), ("x.title=a", 15), ("dc.rights=a", 16),
    ("title near a", 19), ("title =/stem a", 20), ("title<a", 22), (r"a\b", 26), ('""', 27),
    ("a?b", 28), ("a* or b* or c*", 30), ("^a", 31), ('title adj "a b*"', 33), ("date=昨天", 36),
    (" or ".join("a" * 65), 38), ("a prox b", 39), ("a and/x b", 46),
    ("a" + " or b and c" * 12, 48), ("a*b", 49), ("cql.resultSetId=1", 50),
    ("a sortBy title date", 84), ("a sortBy subject", 88), ("a sortBy title/sort.descending", 90),
]
BAD_REQUESTS = [
    ({"operation": "update"}, 4), ({"version": "3.0"}, 5), ({"query": "a", "startRecord": "0"}, 6),
    ({"query": "a", "recordPacking": "xml"}, 6), (OLD, 7), ({"version": "1.2", "query": "a"}, 7),
    (OLD | {"query": "a", "recordXMLEscaping": "xml"}, 8), ({"scanClause": "title>a"}, 19),
    ({"query": "a", "recordSchema": "mods"}, 66), (OLD | {"query": "a", "recordPacking": "x"}, 71),
    ({"query": "a", "recordXPath": "/"}, 72), ({"query": "a sortBy date", "sortKeys": "date"}, 96),
    ({"stylesheet": "a.xsl"}, 110), ({"scanClause": "title=a", "responsePosition": "22"}, 120),
    ({"scanClause": "title=a", "maximumTerms": "101"}, 121),
]
PIECES = [
    *'()"\\*?^/=<>\x00\uffff\u3000-（：²', "==", " and ", " or ", " not ", " any ", " within ",
    " sortBy ", "dc.date", "title", "isbn", "clc", "callnumber", "红楼", "a", "0", "9999", "𠮷",
]
# fmt: on


@pytest.mark.parametrize(
    ("parameters", "code"), [*(({"query": q}, code) for q, code in BAD_QUERIES), *BAD_REQUESTS]
)
def test_a_bad_request_gets_its_diagnostic(
    client: FlaskClient, parameters: dict[str, str], code: int
) -> None:
    root = sru(client, **parameters)
    namespace = f"{SRW}diagnostic/" if root[0].text == "1.2" else f"{OASIS}diagnostic"
    assert (codes(root), root[-1][0].tag) == ([code], f"{{{namespace}}}diagnostic")


def test_random_parameters_always_get_an_sru_response(client: FlaskClient) -> None:
    chance = random.Random(7)
    names = ["version", "operation", "startRecord", "maximumRecords", "sortKeys", "maximumTerms"]
    indexes = ["title", "author", "subject", "isbn", "clc", "callnumber", "date", "identifier"]

    def noise() -> str:
        return "".join(chance.choices(PIECES, k=chance.randint(1, 4)))

    for _ in range(800):
        clause = f'{chance.choice(indexes)} {chance.choice(["=", "==", "any", "<"])} "{noise()}"'
        asked = {chance.choice(["query", "query", "scanClause"]): chance.choice([clause, noise()])}
        if chance.random() < 0.3:
            asked[chance.choice([*names, noise()])] = chance.choice([noise(), "9" * 18, "-1"])
        assert sru(client, **asked).tag.endswith("Response")
