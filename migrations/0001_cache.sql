-- The cache of solutions. Times are milliseconds since 1970.

-- One narrow row for each request, so that a search reads little. It is 'absent' until it is first
-- solved, and stays behind as 'evicted' when its parts are removed.
CREATE TABLE solutions (
    key INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    solver_revision INTEGER NOT NULL,
    state TEXT NOT NULL DEFAULT 'absent' CHECK (state IN ('absent', 'stored', 'evicted')),
    owner TEXT NOT NULL, -- who first asked for it
    label TEXT NOT NULL, -- the first that was not empty
    holes REAL,
    mass_ratio REAL,
    charge REAL,
    spin REAL,
    separation REAL,
    pinned INTEGER NOT NULL DEFAULT 0,
    size INTEGER NOT NULL DEFAULT 0, -- of its parts, in bytes
    stored_at INTEGER,
    used_at INTEGER
);
CREATE INDEX solutions_to_evict ON solutions (used_at) WHERE state = 'stored' AND NOT pinned;

-- What outlasts eviction.
CREATE TABLE descriptions (
    solution INTEGER PRIMARY KEY REFERENCES solutions ON DELETE CASCADE,
    request BLOB NOT NULL, -- the canonical bytes
    summary TEXT NOT NULL  -- JSON
);

CREATE TABLE parts (
    solution INTEGER NOT NULL REFERENCES solutions,
    name TEXT NOT NULL CHECK (name IN ('document', 'horizons', 'file')),
    checksum INTEGER NOT NULL, -- CRC-32 of the solution's id, the name and the bytes
    bytes BLOB NOT NULL,
    UNIQUE (solution, name)
);

-- Running totals, kept by triggers, so that nobody has to count rows.
CREATE TABLE totals (name TEXT PRIMARY KEY, value INTEGER NOT NULL DEFAULT 0) WITHOUT ROWID;
INSERT INTO totals (name) VALUES ('solutions'), ('bytes'), ('evictions');

CREATE TRIGGER count_solutions AFTER UPDATE OF state, size ON solutions BEGIN
    UPDATE totals SET value = value + (new.state = 'stored') - (old.state = 'stored')
        WHERE name = 'solutions';
    UPDATE totals SET value = value + new.size - old.size WHERE name = 'bytes';
    UPDATE totals SET value = value + 1
        WHERE name = 'evictions' AND old.state = 'stored' AND new.state = 'evicted';
END;

CREATE TRIGGER evict_parts AFTER UPDATE OF state ON solutions WHEN new.state = 'evicted' BEGIN
    DELETE FROM parts WHERE solution = new.key;
END;
