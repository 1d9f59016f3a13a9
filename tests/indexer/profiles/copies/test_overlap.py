import cProfile
import pstats

import pytest

from qilue.indexer.marc.strict_lines import parse_record
from qilue.indexer.model.record import Holding
from qilue.indexer.profiles import to_record
from qilue.indexer.profiles.values.holdings import merge_holdings


def holdings(text: str, dialect: str = "cnmarc") -> tuple[Holding, ...]:
    return to_record(parse_record(text.replace("|", "\n")), dialect).holdings


@pytest.mark.parametrize(
    ("written", "copies"),
    [
        ("905 ##$sF0/1$f0", [0]),
        ("905 ##$sF0/1$f1200", [1200]),
        ("905 ##$sF0/1$f12,000册", [12000]),
        ("905 ##$f12000", [12000]),
        ("905 ##$sF0/1|905 ##$sF0/1", [2]),
        ("905 ##$sF0/1$f2|905 ##$sF0/1$bB1", [3]),
        ("905 ##$sF0/1$f2|905 ##$sF0/1$bB1$bB2", [2]),
        ("905 ##$sF0/1$f2|905 ##$sF0/1$bB1$bB2$f2", [4]),
        ("905 ##$sF0/1$f2$Qx|905 ##$sF0/1$bB1$bB2", [4]),
        ("905 ##$a东馆$sF0/1$bB0001$bB0002|906 ##$aB0001$b二楼$aB0002$b二楼", [2]),
        ("905 ##$a东馆$sF0/1$f3|985 ##$aB0001$b二楼$aB0002$b二楼", [1, 2]),
        ("905 ##$sF0/1$f3|906 ##$aB0001$b二楼$s注销|906 ##$aB0002$b二楼", [1, 1]),
        ("905 ##$a东馆$sF0/1|905 ##$a西馆$sF0/1|999 ##$aF0/1$iB1$m西馆", [1, 1]),
        ("905 ##$sF0/1$l一楼$f2|906 ##$aB0001$b二楼$cF0/1", [2, 1]),
        ("905 ##$sF0/1|AVA ##$q东馆$dF0 1$f2|AVA ##$q西馆$dF0 1$f1", [2, 1]),
        ("905 ##$sF0/1$bB1$bB2|AVA ##$q东馆$dF0 1$f2", [2]),
        ("905 ##$sF0/1$bB1$f1$Qx|AVA ##$q东馆$dF0 1$f2", [1, 1]),
    ],
)
def test_each_copy_counts_once(written: str, copies: list[int]) -> None:
    found = holdings(written)
    assert [each.copies for each in found] == copies
    assert merge_holdings(found) == found


@pytest.mark.parametrize(
    ("written", "copies"),
    [
        ("952 ##$aE$oF0/1|952 ##$aE$oF0/1|952 ##$aE$oF0/1$pB1", 3),
        ("952 ##$aE$oF0/1|952 ##$aE$oF0/1|905 ##$aE$sF0/1$bB1$f2$Qx", 3),
        ("852 ##$bE$cANNEX|999 ##$aN7 v.1$iB1$lA$mE|999 ##$aN7 v.2$iB2$lA$mE", 2),
        ("852 0#$bE$hN7$i.B4|999 ##$aN7 .B4 v.1$iB1$lA$mE", 1),
        ("852 ##$bE$cA|999 ##$aN7$iB1$lWITHDRAWN$mE", 0),
        ("852 ##$bE$cA|852 ##$bE$cB|999 ##$aN7$iB1$lA$mE", 1),
        ("852 ##$bW$cA|999 ##$aN7$iB1$lA$mE", 2),
        ("852 ##$bE$pB1|876 ##$pB1|876 ##$pB2", 2),
        ("949 ##$aN7$wLC$iOLD1|999 ##$aN7$iB1$lA$mE", 1),
    ],
)
def test_a_location_is_no_copy_beside_its_items(written: str, copies: int) -> None:
    assert sum(each.copies for each in holdings(written, "marc21")) == copies


def test_holdings_of_several_records_add_up() -> None:
    bare, marked = Holding("E", "", "N7"), Holding("E", "", "N7", ("B1",), 2, ("Signed",))
    merged = merge_holdings((bare, bare, marked, Holding("W", "", "N7", ("B1",))))
    assert merged == (Holding("E", "", "N7", ("B1",), 4, ("Signed",)),)


@pytest.mark.parametrize(
    "fields",
    [
        "952 ##$aE$oN7$pB{0}$z{0}",
        "852 ##$bE$hN7 v.{0}$pB{0}|999 ##$aN7 v.{0}$iB{0}$mE",
        "852 ##$bE$hN7|866 ##$av.{0}|876 ##$pB{0}",
    ],
)
def test_mapping_is_linear(fields: str) -> None:
    def calls(count: int) -> int:
        marc = parse_record("\n".join(map(fields.replace("|", "\n").format, range(count))))
        with cProfile.Profile() as profile:
            record = to_record(marc, "marc21")
        assert sum(each.copies for each in record.holdings) == count
        return pstats.Stats(profile).total_calls

    assert calls(2000) < 12 * calls(250)
