"""The engines by name, with the options that each takes. The command line follows from it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from qilue.indexer.errors import InputError
from qilue.indexer.message import ITEMS, Message, joined

# By their flags' names, as {"solr_url": …}. A missing or None value keeps what the catalogue has.
EngineOptions: TypeAlias = Mapping[str, Any]


@dataclass(frozen=True)
class Option:
    """Given as --ENGINE-NAME. With `most` it is a whole number from 1 to that, and else text."""

    name: str
    help: str
    metavar: str | None = None
    most: int | None = None


DEFAULT_ENGINE = "tantivy"
# Each is the module of that name in `engines`.
ENGINES: dict[str, tuple[Option, ...]] = {
    "tantivy": (),
    "whoosh": (),
    "solr": (
        Option(
            "url",
            "SolrCloud's nodes.  [default: QILUE_SOLR_URL, or the catalogue's own]",
            "URL[,URL…]",
        ),
        Option(
            "shards", "Split the index into this many parts.  [default: 2; 1 on one node]", most=256
        ),
        Option(
            "replicas", "Keep each part on this many nodes.  [default: 2; 1 on one node]", most=16
        ),
        Option(
            "keep_days",
            "How long Solr keeps a superseded state for copies of the folder.  [default: 7]",
            most=3650,
        ),
    ),
}
OPTIONS = {
    f"{engine}_{option.name}": (engine, option)
    for engine, options in ENGINES.items()
    for option in options
}


def options_of(engine: str, given: EngineOptions) -> dict[str, Any]:
    """The given options under the engine's own names. Another engine's are refused."""
    own = {}
    for key, value in given.items():
        if key not in OPTIONS:
            raise InputError(
                Message(
                    "Unknown engine option {key!r}. Use {options}.",
                    key=key,
                    options=joined(ITEMS, OPTIONS),
                )
            )
        if value is None:
            continue
        owner, option = OPTIONS[key]
        if owner != engine:
            raise InputError(
                Message("The --{engine} options need --engine {engine}.", engine=owner)
            )
        if option.most and not (isinstance(value, int) and 1 <= value <= option.most):
            raise InputError(
                Message("{key} must be a whole number from 1 to {most}.", key=key, most=option.most)
            )
        own[option.name] = value
    return own
