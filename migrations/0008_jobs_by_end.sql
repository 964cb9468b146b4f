-- For the list of jobs in the order of their ends, which the web page reads every second.

CREATE INDEX jobs_by_end ON jobs (finished_at) WHERE finished_at IS NOT NULL;
