-- The last day that was asked for. It is not known of a consent from before this column.
ALTER TABLE feed ADD COLUMN consent_until date;
