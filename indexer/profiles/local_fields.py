"""A library's own fields, laid over the built-in profiles."""

import inspect
import json
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from qilue.indexer.errors import InputError
from qilue.indexer.message import ITEMS, Message, joined
from qilue.indexer.profiles import PROFILES
from qilue.indexer.profiles.privacy import Privacy
from qilue.indexer.profiles.profile import Profile
from qilue.indexer.profiles.values.holdings import holdings

# These rules read a whole field by its dialect's layout, which a bare selector cannot describe.
_NOT_BY_SELECTOR = ("format", "romanised", "holdings", "relations", "non_filing")
_PRIVACY = ("private", "suppressed")
_HOLDING_PARTS = [
    name for name, each in inspect.signature(holdings).parameters.items() if each.default == ""
]


def _texts(name: str, value: object) -> list[str]:
    texts = value if isinstance(value, list) else [value]
    if not all(isinstance(text, str) for text in texts):
        raise InputError(
            Message(
                'fields.{name} must be a selector such as "909a", or a list of them.', name=name
            )
        )
    return list(map(str, texts))


def _with_holdings(profile: Profile, layout: object) -> Profile:
    if not isinstance(layout, dict) or not all(isinstance(v, str) for v in layout.values()):
        raise InputError(
            Message(
                "fields.holdings must be tables such as {example}.",
                example='{ tag = "949", barcode = "b" }',
            )
        )
    parts = dict(layout)
    tag = parts.pop("tag", "")
    if len(tag) != 3 or not parts or parts.keys() - set(_HOLDING_PARTS):
        raise InputError(
            Message(
                "fields.holdings needs a tag, and some of {parts}.",
                parts=joined(ITEMS, _HOLDING_PARTS),
            )
        )
    # The library's layout of a tag takes the place of the built-in one.
    rule = profile.rules["holdings"]
    others = tuple(source for source in rule.sources if tag not in source.selector.tags)
    return profile.with_rule("holdings", replace(rule, sources=others) + holdings(tag, **parts))


def _extend(profile: Profile, fields: Mapping[str, Any]) -> Profile:
    known = [name for name in profile.rules if name not in _NOT_BY_SELECTOR]
    for name, value in fields.items():
        if name == "holdings":
            for layout in value if isinstance(value, list) else [value]:
                profile = _with_holdings(profile, layout)
        elif name in _PRIVACY:
            continue
        elif name in known:
            profile = profile.extended(name, *_texts(name, value))
        else:
            raise InputError(
                Message(
                    "fields.{name} is unknown. Use {names}.",
                    name=name,
                    names=joined(ITEMS, ("holdings", *_PRIVACY, *known)),
                )
            )
    return profile


@lru_cache(maxsize=8)
def local_profiles(fields_json: str) -> Mapping[str, Profile]:
    """From the settings' [fields] table as JSON. A table named for a dialect is for that alone."""
    fields = json.loads(fields_json or "{}")
    shared = {name: value for name, value in fields.items() if name not in PROFILES}
    profiles = {}
    for dialect, profile in PROFILES.items():
        own = fields.get(dialect, {})
        if not isinstance(own, dict):
            raise InputError(
                Message("fields.{dialect} must be a table.", dialect=dialect).advising(
                    "Write [fields.{dialect}] on a line of its own, with its settings below it.",
                    dialect=dialect,
                )
            )
        profiles[dialect] = _extend(_extend(profile, shared), own)
    local_privacy(fields_json)  # so that one call checks the whole table
    return profiles


def privacy_settings(fields_json: str) -> dict[str, list[list[str]]]:
    """For each dialect, the library's private fields and its marks of suppression."""
    fields = json.loads(fields_json or "{}")
    return {
        dialect: [
            [*_texts(key, fields.get(key, [])), *_texts(key, fields.get(dialect, {}).get(key, []))]
            for key in _PRIVACY
        ]
        for dialect in PROFILES
    }


@lru_cache(maxsize=8)
def local_privacy(fields_json: str) -> Mapping[str, Privacy]:
    return {
        dialect: Privacy(PROFILES[dialect].family, *own)
        for dialect, own in privacy_settings(fields_json).items()
    }
