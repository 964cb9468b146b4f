-- Access tokens. A revoked token keeps its row, so that the daemon never opens up again.

CREATE TABLE tokens (
    key INTEGER PRIMARY KEY,
    selector BLOB NOT NULL, -- the start of the hash, to look it up by
    hash BLOB NOT NULL,     -- BLAKE2b-256 of the token
    name TEXT NOT NULL,
    role TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    revoked_at INTEGER
);
CREATE INDEX tokens_by_selector ON tokens (selector);
CREATE UNIQUE INDEX tokens_by_name ON tokens (name) WHERE revoked_at IS NULL;
