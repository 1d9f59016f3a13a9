"""The store's tables, their format version, and the steps from each released format to the next."""

FORMAT = 2

# The headings that facets list, where they are written otherwise than their key.
REWRITTEN = "form != '' AND kind NOT IN ('title', 'series', 'callnumber')"
# What only makes searches quicker. Each write makes any of it that is missing.
AIDS = f"""
CREATE TABLE IF NOT EXISTS mapped (num INTEGER PRIMARY KEY, id TEXT NOT NULL, record BLOB NOT NULL);
CREATE INDEX IF NOT EXISTS headings_rewritten ON headings (kind, key) WHERE {REWRITTEN}
"""

# An authority reference is kept in both directions. Its `origin` is its record's id, or empty for
# one from a table.
TABLES = """
CREATE TABLE meta (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID;
CREATE TABLE records (
    num INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    source TEXT NOT NULL,
    dialect TEXT NOT NULL,
    added INTEGER NOT NULL,
    updated INTEGER NOT NULL,
    marc TEXT NOT NULL,
    form TEXT NOT NULL,
    encoding TEXT NOT NULL,
    raw BLOB NOT NULL,
    moved TEXT NOT NULL DEFAULT '',
    hidden INTEGER NOT NULL DEFAULT 0,
    joined TEXT NOT NULL DEFAULT ''
);
CREATE INDEX records_by_updated ON records (updated, num);
CREATE INDEX records_by_dialect ON records (dialect, updated, num);
CREATE INDEX records_hidden ON records (num) WHERE hidden;
CREATE TABLE identities (key INTEGER, num INTEGER, PRIMARY KEY (key, num)) WITHOUT ROWID;
CREATE TABLE fingerprints (
    num INTEGER PRIMARY KEY, digest BLOB NOT NULL, numbered INTEGER NOT NULL,
    encoding TEXT NOT NULL, lead REAL NOT NULL
);
CREATE INDEX fingerprints_by_digest ON fingerprints (digest);
CREATE TABLE barcodes (
    barcode TEXT, num INTEGER, stated INTEGER NOT NULL, presumed INTEGER NOT NULL,
    all_stated INTEGER NOT NULL, all_presumed INTEGER NOT NULL, PRIMARY KEY (barcode, num)
) WITHOUT ROWID;
CREATE TABLE holdings (num INTEGER PRIMARY KEY, source TEXT NOT NULL, book TEXT NOT NULL);
CREATE INDEX holdings_by_book ON holdings (source, book);
CREATE TABLE editions (
    num INTEGER PRIMARY KEY, work INTEGER NOT NULL, edition INTEGER NOT NULL,
    copies INTEGER NOT NULL, libraries INTEGER NOT NULL
);
CREATE INDEX editions_by_work ON editions (work, edition, copies, libraries);
CREATE TABLE gone (
    id TEXT PRIMARY KEY, at INTEGER NOT NULL, marc TEXT NOT NULL, dialect TEXT NOT NULL
);
CREATE INDEX gone_by_time ON gone (at, id);
CREATE TABLE gone_sets (id TEXT PRIMARY KEY, specs TEXT NOT NULL);
CREATE TABLE headings (
    kind TEXT, filing TEXT, key TEXT, form TEXT, count INTEGER NOT NULL,
    PRIMARY KEY (kind, filing, key, form)
) WITHOUT ROWID;
CREATE TABLE links (
    kind TEXT, key TEXT, num INTEGER, value TEXT, PRIMARY KEY (num, kind, key, value)
) WITHOUT ROWID;
CREATE TABLE classes (
    scheme TEXT, notation TEXT, parent TEXT NOT NULL, zh TEXT NOT NULL, en TEXT NOT NULL,
    PRIMARY KEY (scheme, notation)
);
CREATE TABLE authorities (
    id TEXT PRIMARY KEY, kind TEXT NOT NULL, key TEXT NOT NULL, heading TEXT NOT NULL,
    content TEXT NOT NULL
);
CREATE INDEX authorities_by_key ON authorities (key);
CREATE TABLE authority_numbers (
    id TEXT, bare TEXT, agency TEXT, number TEXT, PRIMARY KEY (id, number)
) WITHOUT ROWID;
CREATE INDEX authority_numbers_by_bare ON authority_numbers (bare);
CREATE TABLE authority_references (
    key TEXT, kind TEXT, relation TEXT, other_key TEXT, origin TEXT,
    filing TEXT NOT NULL, heading TEXT NOT NULL, other TEXT NOT NULL,
    PRIMARY KEY (key, kind, relation, other_key, origin)
) WITHOUT ROWID;
CREATE INDEX authority_references_by_origin ON authority_references (origin) WHERE origin != '';
CREATE INDEX authority_references_by_filing ON authority_references (kind, filing, key, other_key)
    WHERE relation = 'use';
CREATE TABLE weeded (
    num INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, source TEXT NOT NULL, dialect TEXT NOT NULL,
    added INTEGER NOT NULL, updated INTEGER NOT NULL, marc TEXT NOT NULL, form TEXT NOT NULL,
    encoding TEXT NOT NULL, raw BLOB NOT NULL, moved TEXT NOT NULL, batch INTEGER NOT NULL,
    hidden INTEGER NOT NULL DEFAULT 0, joined TEXT NOT NULL DEFAULT ''
);
CREATE INDEX weeded_by_batch ON weeded (batch);
CREATE TABLE batches (
    batch INTEGER PRIMARY KEY AUTOINCREMENT, at INTEGER NOT NULL, reason TEXT NOT NULL
)
"""

# By the format that each starts from. What is derived is then built again from the records.
MIGRATIONS = {
    1: """
CREATE TABLE IF NOT EXISTS gone_sets (id TEXT PRIMARY KEY, specs TEXT NOT NULL);
DROP INDEX IF EXISTS marc21_by_updated;
ALTER TABLE records ADD hidden INTEGER NOT NULL DEFAULT 0;
ALTER TABLE records ADD joined TEXT NOT NULL DEFAULT '';
ALTER TABLE weeded ADD hidden INTEGER NOT NULL DEFAULT 0;
ALTER TABLE weeded ADD joined TEXT NOT NULL DEFAULT '';
CREATE INDEX records_by_dialect ON records (dialect, updated, num);
CREATE INDEX records_hidden ON records (num) WHERE hidden;
CREATE TABLE identities (key INTEGER, num INTEGER, PRIMARY KEY (key, num)) WITHOUT ROWID;
CREATE TABLE fingerprints (
    num INTEGER PRIMARY KEY, digest BLOB NOT NULL, numbered INTEGER NOT NULL,
    encoding TEXT NOT NULL, lead REAL NOT NULL
);
CREATE INDEX fingerprints_by_digest ON fingerprints (digest);
CREATE TABLE barcodes (
    barcode TEXT, num INTEGER, stated INTEGER NOT NULL, presumed INTEGER NOT NULL,
    all_stated INTEGER NOT NULL, all_presumed INTEGER NOT NULL, PRIMARY KEY (barcode, num)
) WITHOUT ROWID;
CREATE TABLE holdings (num INTEGER PRIMARY KEY, source TEXT NOT NULL, book TEXT NOT NULL);
CREATE INDEX holdings_by_book ON holdings (source, book);
CREATE TABLE editions (
    num INTEGER PRIMARY KEY, work INTEGER NOT NULL, edition INTEGER NOT NULL,
    copies INTEGER NOT NULL, libraries INTEGER NOT NULL
);
CREATE INDEX editions_by_work ON editions (work, edition, copies, libraries)
""",
}
