-- The bytes that a queued job is known to need, if it was set aside for want of them.

ALTER TABLE jobs ADD COLUMN memory INTEGER NOT NULL DEFAULT 0;

CREATE INDEX jobs_set_aside ON jobs (owner, batch) WHERE state = 'queued' AND memory > 0;
