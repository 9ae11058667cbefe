-- When the database was last seen to replicate synchronously, by its own clock. Null while it does not.
ALTER TABLE known_database ADD COLUMN replicated_at timestamptz;
