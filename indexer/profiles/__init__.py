"""MARC records to Records: one declarative table per dialect."""

from qilue.indexer.marc.record import MarcRecord
from qilue.indexer.model.record import Record
from qilue.indexer.profiles.cmarc import CMARC
from qilue.indexer.profiles.cnmarc import CNMARC
from qilue.indexer.profiles.detect import detect_dialect
from qilue.indexer.profiles.marc21 import MARC21
from qilue.indexer.profiles.unimarc import UNIMARC

PROFILES = {"cnmarc": CNMARC, "unimarc": UNIMARC, "cmarc": CMARC, "marc21": MARC21}
MARC21_DIALECTS = tuple(name for name, profile in PROFILES.items() if profile.family == "marc21")

__all__ = ["MARC21_DIALECTS", "PROFILES", "detect_dialect", "is_marc21", "to_record"]


def is_marc21(dialect: str) -> bool:
    """Whether the dialect is MARC 21 or one of its family."""
    return dialect in MARC21_DIALECTS


def to_record(marc: MarcRecord, dialect: str) -> Record:
    """Odd or missing data leaves an attribute empty; it is never an error."""
    return PROFILES[dialect].map(marc)
