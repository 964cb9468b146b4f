-- A solution's constraint violations, from the first time that someone asks for them.

CREATE TABLE kept_constraints (
    solution INTEGER PRIMARY KEY REFERENCES solutions ON DELETE CASCADE,
    checksum INTEGER NOT NULL, -- CRC-32 of the program's version, the file's fingerprint and the text
    document TEXT NOT NULL     -- JSON
);

CREATE TRIGGER evict_constraints AFTER UPDATE OF state ON solutions WHEN new.state = 'evicted' BEGIN
    DELETE FROM kept_constraints WHERE solution = new.key;
END;
