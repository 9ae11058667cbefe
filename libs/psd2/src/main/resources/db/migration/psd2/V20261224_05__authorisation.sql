CREATE TABLE psd2_authorisation (
    id         text COLLATE "C" PRIMARY KEY,
    -- The payment, basket or consent.
    subject    text        NOT NULL,
    request_id text        NOT NULL,
    state      jsonb       NOT NULL,
    -- Of the OAuth code that was last given out and has not been used.
    code_hash  text,
    code_until timestamptz,
    created_at timestamptz NOT NULL,
    UNIQUE (subject, request_id)
);
