-- Sandbox jobs have places of their own, and the others are found without passing over them.
ALTER TABLE job ADD COLUMN sandbox boolean NOT NULL DEFAULT false;
CREATE INDEX job_due_live ON job (kind, run_at) WHERE NOT sandbox;
