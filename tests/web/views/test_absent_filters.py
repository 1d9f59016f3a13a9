import pytest

from tests.web.markup import text, visit


@pytest.mark.parametrize("route", ["search", "trees/clc", "overview", "facets/author"])
def test_the_api_names_a_filter_that_no_record_meets(client, route):
    (notice,) = client.get(f"/api/v1/{route}?filter=library:月球馆").json["notices"]
    assert (notice["code"], notice["terms"]) == ("absent", ["library:月球馆"])
    assert not client.get(f"/api/v1/{route}?filter=format:图书").json.get("notices")


def test_the_page_names_it_too(client):
    assert "目录中没有符合“format:小说”的记录" in text(visit(client, "/search?filter=format:小说"))
