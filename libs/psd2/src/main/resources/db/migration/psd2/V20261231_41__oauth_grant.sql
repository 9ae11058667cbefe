-- What a holder granted at a bank that approves by OAuth.
CREATE TABLE oauth_grant (
    -- A hash of the bank and of the payment, basket or consent.
    id           text PRIMARY KEY,
    token_url    text        NOT NULL,
    -- Absent until the holder has come back.
    sealed_token text,
    usable_until timestamptz,
    keep_until   timestamptz NOT NULL
);
CREATE INDEX oauth_grant_end ON oauth_grant (keep_until);
