-- The daemon makes a token for each of its workers in Slurm, with the name of the Slurm job, and
-- deletes it when that job has ended. Such a token does not close an open daemon.

ALTER TABLE tokens ADD COLUMN for_slurm INTEGER NOT NULL DEFAULT 0;
