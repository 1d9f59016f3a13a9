import pytest
from flask import url_for

from qilue.indexer.model.fields import FACETS
from qilue.search.results import FacetValue
from qilue.web.params.addresses import template_url
from qilue.web.params.ids import page_url
from qilue.web.params.search_state import SearchState
from qilue.web.render.facet_rows import facet_rows, year_links


def test_one_application_gives_each_root_its_own_addresses(client):
    for root in ("", "/opac", "/library/opac", ""):
        with client.application.test_request_context(base_url=f"http://localhost{root}/"):
            assert template_url("pages.tree", scheme="clc") == f"{root}/tree/clc"
            assert template_url("pages.help", _anchor="a") == f"{root}/help#a"
            assert page_url("a b&馆") == url_for("pages.record", id="a b&馆", _external=True)


@pytest.mark.parametrize("name", FACETS)
def test_a_facets_links_are_those_of_the_search_state(client, name):
    other = "year:1990" if name == "format" else "format:book"
    state = SearchState(f"filter={name}:", filters=(other,), sort="title", page=3, group=True)
    with client.application.test_request_context():
        (row,) = facet_rows(state, name, [FacetValue("a&b 馆", "", 1)], ())
        assert row.tick or row.narrow
        assert row.tick in ("", state.ticked(name, "a&b 馆").search_url())
        assert row.narrow in ("", state.narrowed(name, "a&b 馆").search_url())
        assert year_links(state)(1980, 1989) == state.in_years(1980, 1989).search_url()
