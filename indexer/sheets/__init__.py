"""CSV, TSV and workbook lists, read as CNMARC records. See docs/reference/formats.md."""

from qilue.indexer.sheets.reader import is_sheet, read

SHEET_FORMS = frozenset(("csv", "tsv", "xlsx", "xls", "ods", "html"))

__all__ = ["SHEET_FORMS", "is_sheet", "read"]
