-- A tenant's account that the platform reads as that tenant's own collection account.
ALTER TABLE account ADD watched boolean NOT NULL DEFAULT false;
CREATE INDEX account_watched ON account (iban) WHERE watched;
CREATE TRIGGER watched_changed BEFORE UPDATE ON account FOR EACH ROW WHEN (NEW.watched) EXECUTE FUNCTION note_change();

-- The merchant for whom the platform holds the consent. Null for the operator, and for a tenant's own consents.
ALTER TABLE consent ADD owner text;
