-- The queue. Jobs that ask for the same solution share one lease, and so one solve.

CREATE TABLE batches (
    key INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    owner TEXT NOT NULL,
    label TEXT NOT NULL,
    most_holes INTEGER NOT NULL,
    unfinished INTEGER NOT NULL DEFAULT 0,
    created_at INTEGER NOT NULL,
    changed_at INTEGER NOT NULL -- when the latest of its jobs ended
);

CREATE TABLE jobs (
    key INTEGER PRIMARY KEY AUTOINCREMENT,
    id TEXT NOT NULL UNIQUE,
    solution INTEGER NOT NULL REFERENCES solutions,
    batch INTEGER REFERENCES batches,
    owner TEXT NOT NULL,
    label TEXT NOT NULL,
    state TEXT NOT NULL
        CHECK (state IN ('queued', 'running', 'succeeded', 'failed', 'cancelled')),
    cached INTEGER NOT NULL,
    interruptions INTEGER NOT NULL DEFAULT 0, -- how often its worker vanished in mid-solve
    warnings TEXT,                            -- JSON
    sampling TEXT,                            -- JSON
    worker TEXT,
    error_code TEXT,
    error_field TEXT,
    error_detail TEXT,
    solve_seconds REAL NOT NULL DEFAULT 0,
    horizon_seconds REAL NOT NULL DEFAULT 0,
    created_at INTEGER NOT NULL,
    started_at INTEGER,
    finished_at INTEGER,
    CHECK ((finished_at IS NULL) = (state IN ('queued', 'running')))
);
CREATE INDEX jobs_of_solution ON jobs (solution, finished_at);
CREATE INDEX jobs_of_batch ON jobs (batch) WHERE batch IS NOT NULL;
CREATE INDEX jobs_by_state ON jobs (state);
CREATE INDEX jobs_in_line ON jobs (owner, batch) WHERE state = 'queued';
CREATE INDEX jobs_to_expire ON jobs (finished_at) WHERE batch IS NULL;

-- A solve in progress. The daemon keeps the deadlines in memory, so a heartbeat writes nothing.
CREATE TABLE leases (
    solution INTEGER PRIMARY KEY REFERENCES solutions,
    id TEXT NOT NULL UNIQUE,
    owner TEXT NOT NULL, -- whose turn it took
    worker TEXT NOT NULL,
    remote INTEGER NOT NULL,
    suspect INTEGER NOT NULL -- it has been interrupted before
);
CREATE INDEX leases_of_owner ON leases (owner);

-- Among owners with equally many solves running, the lowest turn is next.
CREATE TABLE owners (name TEXT PRIMARY KEY, turn INTEGER NOT NULL DEFAULT 0) WITHOUT ROWID;

INSERT INTO totals (name) VALUES ('queued'), ('running'), ('succeeded'), ('failed'), ('cancelled');

CREATE TRIGGER count_new_job AFTER INSERT ON jobs BEGIN
    UPDATE totals SET value = value + 1 WHERE name = new.state;
    UPDATE batches SET unfinished = unfinished + 1 WHERE key = new.batch AND new.finished_at IS NULL;
END;

CREATE TRIGGER count_changed_job AFTER UPDATE OF state ON jobs BEGIN
    UPDATE totals SET value = value - 1 WHERE name = old.state;
    UPDATE totals SET value = value + 1 WHERE name = new.state;
    UPDATE batches SET unfinished = unfinished - 1, changed_at = new.finished_at
        WHERE key = new.batch AND old.finished_at IS NULL AND new.finished_at IS NOT NULL;
END;

-- A request that was never solved goes with its last job.
CREATE TRIGGER forget_job AFTER DELETE ON jobs BEGIN
    UPDATE totals SET value = value - 1 WHERE name = old.state;
    DELETE FROM solutions WHERE key = old.solution AND state = 'absent'
        AND NOT EXISTS (SELECT 1 FROM jobs WHERE solution = old.solution);
END;
