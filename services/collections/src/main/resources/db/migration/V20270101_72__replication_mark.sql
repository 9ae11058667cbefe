-- When the database was last seen to replicate synchronously, by its own clock. Null while it does not.
ALTER TABLE known_database ADD COLUMN replicated_at timestamptz;

-- The mark that the present timeline began with, so that each replica can hold it against the last that it saw.
ALTER TABLE known_database ADD COLUMN inherited_at timestamptz;
