-- How many runs in a row were started and never came to an end, as when the job takes its process down.
ALTER TABLE job ADD COLUMN unfinished integer NOT NULL DEFAULT 0;
CREATE INDEX job_set_aside ON job (kind) WHERE unfinished >= 8;
