-- Lets collections ask which feeds have changed, instead of asking for each.
CREATE FUNCTION note_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.changed_at = clock_timestamp();
    RETURN NEW;
END $$;

ALTER TABLE feed ADD COLUMN changed_at timestamptz NOT NULL DEFAULT now();
CREATE INDEX feed_changed ON feed (changed_at);
CREATE TRIGGER changed BEFORE UPDATE ON feed FOR EACH ROW EXECUTE FUNCTION note_change();

CREATE INDEX feed_by_iban ON feed ((request ->> 'iban'));
