CREATE TABLE bank_connection (
    id                 text COLLATE "C" PRIMARY KEY,
    mode               text        NOT NULL,
    bic                text        NOT NULL,
    settings           jsonb       NOT NULL,
    sealed_credentials text        NOT NULL,
    created_at         timestamptz NOT NULL,
    CONSTRAINT bank_connection_of_bank UNIQUE (mode, bic)
);

CREATE TABLE listed_bank (
    bic        text COLLATE "C" PRIMARY KEY,
    name       text        NOT NULL,
    country    text        NOT NULL,
    bank_codes text[]      NOT NULL,
    changed_at timestamptz NOT NULL
);

CREATE TABLE bank_logo (
    bic        text COLLATE "C" PRIMARY KEY,
    -- In Base64.
    png        text        NOT NULL,
    changed_at timestamptz NOT NULL
);
