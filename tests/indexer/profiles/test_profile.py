import json
import random
from dataclasses import fields

import pytest

from qilue.indexer.errors import InputError
from qilue.indexer.marc.record import Field, MarcRecord
from qilue.indexer.marc.strict_lines import parse_record
from qilue.indexer.model.record import Holding, Record
from qilue.indexer.profiles import PROFILES, detect_dialect, to_record
from qilue.indexer.profiles.cnmarc import CNMARC
from qilue.indexer.profiles.local_fields import local_profiles


@pytest.mark.parametrize(
    ("text", "dialect"),
    [
        ("008 920101s1992\n200 1#$a家", "cnmarc"),
        ("100 1#$a巴金\n245 10$a家", "marc21"),
        ("008 920101s1992\n100 1#$aBa, Jin", "marc21"),
        ("101 0#$achi\n200 1#$a家\n245 10$aJia", "cnmarc"),
    ],
)
def test_the_fields_tell_the_dialect(text: str, dialect: str) -> None:
    assert detect_dialect(parse_record(text)) == dialect


@pytest.mark.parametrize("dialect", PROFILES)
def test_a_profile_has_a_rule_for_every_attribute(dialect: str) -> None:
    # The source comes from the import, and standards and states are derived afterwards.
    attributes = {field.name for field in fields(Record)} - {"source", "standard", "copy_states"}
    assert set(PROFILES[dialect].rules) - {"standard"} == attributes


def test_a_library_can_add_its_own_fields() -> None:
    marc = parse_record("686 ##$a35.040$2ics\n909 ##$a01.140\n949 ##$xB1")
    local = local_profiles('{"ics": "909a", "holdings": {"tag": "949", "barcode": "x"}}')["cnmarc"]
    assert local.map(marc).ics == ("35.040", "01.140")
    assert local.map(marc).holdings == (Holding(barcodes=("B1",)),)
    assert CNMARC.map(marc).ics == ("35.040",)


@pytest.mark.parametrize(("attribute", "selector"), [("icz", "909a"), ("ics", "9 a")])
def test_a_wrong_addition_is_named(attribute: str, selector: str) -> None:
    with pytest.raises(InputError, match=r"fields\.icz|'9 a'"):
        local_profiles(json.dumps({attribute: selector}))


@pytest.mark.parametrize("dialect", PROFILES)
def test_odd_data_is_never_an_error(dialect: str) -> None:
    rng = random.Random(880)
    sources = [source for rule in PROFILES[dialect].rules.values() for source in rule.sources]
    tags = [source.selector.tags[0].lstrip("~")[:3] for source in sources] + ["880"] * 30
    pieces = [f"\x1f{code}" for code in "aaaabbcdefx1346"] + list("\x1f ([)].,=-—：著等民十²٣1")
    pieces += ["880-01", "245-01", "200", "0012-", "鲁迅", "Lu", "民国"]
    for _ in range(3000):
        odd = [
            Field(tag, "".join(rng.choices(pieces, k=rng.randrange(12))))
            for tag in rng.choices(tags, k=8)
        ]
        record = to_record(MarcRecord("", tuple(odd)), dialect)
        assert all(name.text for name in record.names)
        assert all(all(subject.terms) for subject in record.subjects)
