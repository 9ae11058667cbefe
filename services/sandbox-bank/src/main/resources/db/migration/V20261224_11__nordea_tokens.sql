-- One row for each payer, so a new token revokes the one before.
CREATE TABLE nordea_token (
    holder       text PRIMARY KEY,
    access_hash  text        NOT NULL UNIQUE,
    refresh_hash text        NOT NULL UNIQUE,
    expires_at   timestamptz NOT NULL
);

CREATE TABLE used_code (hash text PRIMARY KEY);
