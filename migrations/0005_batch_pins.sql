-- A pinned batch keeps its record and its solutions, those that are yet to be solved included.
-- So solutions.pinned now says that a solution is pinned by itself or by some batch.

ALTER TABLE batches ADD COLUMN pinned INTEGER NOT NULL DEFAULT 0;
ALTER TABLE solutions ADD COLUMN pinned_alone INTEGER NOT NULL DEFAULT 0;
UPDATE solutions SET pinned_alone = 1 WHERE pinned;

CREATE TRIGGER pin_batch AFTER UPDATE OF pinned ON batches WHEN new.pinned != old.pinned BEGIN
    UPDATE solutions SET pinned = new.pinned OR pinned_alone OR EXISTS (
            SELECT 1 FROM jobs j JOIN batches b ON b.key = j.batch
            WHERE j.solution = solutions.key AND b.pinned)
        WHERE key IN (SELECT solution FROM jobs WHERE batch = new.key);
END;

-- An unfinished job gets another solution when the solver's revision changes.
CREATE TRIGGER move_pin AFTER UPDATE OF solution ON jobs
WHEN (SELECT pinned FROM batches WHERE key = new.batch) BEGIN
    UPDATE solutions SET pinned = 1 WHERE key = new.solution;
    UPDATE solutions SET pinned = pinned_alone OR EXISTS (
            SELECT 1 FROM jobs j JOIN batches b ON b.key = j.batch
            WHERE j.solution = solutions.key AND b.pinned)
        WHERE key = old.solution;
END;
