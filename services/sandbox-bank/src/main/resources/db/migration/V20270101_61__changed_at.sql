-- Lets a reader of many accounts ask which of them have changed, instead of reading each.
CREATE FUNCTION note_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    NEW.changed_at = clock_timestamp();
    RETURN NEW;
END $$;

ALTER TABLE account ADD COLUMN changed_at timestamptz NOT NULL DEFAULT now();
CREATE INDEX account_collecting ON account (iban) WHERE kind = 'collecting';
CREATE TRIGGER changed BEFORE UPDATE ON account FOR EACH ROW WHEN (NEW.kind = 'collecting') EXECUTE FUNCTION note_change();

ALTER TABLE consent ADD COLUMN changed_at timestamptz;
CREATE INDEX consent_changed ON consent (changed_at) WHERE changed_at IS NOT NULL;
CREATE TRIGGER changed BEFORE UPDATE ON consent FOR EACH ROW WHEN (NEW.status <> OLD.status) EXECUTE FUNCTION note_change();
