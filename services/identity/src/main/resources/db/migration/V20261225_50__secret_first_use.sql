ALTER TABLE sign_in_secret ADD COLUMN used_at timestamptz;
