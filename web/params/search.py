"""Puts a URL's search state to the reader, alike for pages and the API."""

from dataclasses import replace

from flask import request

from qilue.search.notices import of_syntax
from qilue.search.results import Results
from qilue.web.current import reader
from qilue.web.params.search_state import DEFAULTS, PAGE_MATCH, SearchState


def default_match() -> str:
    """The API and feeds are read by programs, whose searches must keep their meaning."""
    return PAGE_MATCH if request.blueprint == "pages" else DEFAULTS.match


def asked_state() -> SearchState:
    return SearchState.from_args(request.args, default_match())


def refined_state() -> SearchState:
    """The URL's search, with the range form's years worked in."""
    return asked_state().with_years(request.args)


def run_search(
    state: SearchState, language: str, facet_limit: int = DEFAULTS.facet_limit
) -> Results:
    results = reader().search(state.request(language, facet_limit))
    if state.refinement:
        # Their counts and promises of results would be those of the unrefined search.
        results = replace(results, culprits=(), suggestions=())
    problem = state.field_problem
    if problem and not any(notice.code == "syntax" for notice in results.notices):
        # The reader saw only the mended query.
        return replace(results, notices=(of_syntax(problem), *results.notices))
    return results
