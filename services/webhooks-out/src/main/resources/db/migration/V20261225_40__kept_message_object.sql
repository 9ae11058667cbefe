-- What a message is about, by which an erasure finds it.
ALTER TABLE kept_message ADD COLUMN object_id text COLLATE "C";
