CREATE TABLE journey (
    -- The secret in its pages' URLs.
    id           text COLLATE "C" PRIMARY KEY,
    key          text        NOT NULL UNIQUE,
    -- Sealed, because it can hold the payer's token and personal number.
    sealed_state text        NOT NULL,
    created_at   timestamptz NOT NULL
);

CREATE TABLE nordea_token (
    -- A hash of the bank, the tenant and the payer.
    holder       text PRIMARY KEY,
    sealed_token text        NOT NULL,
    issued_at    timestamptz NOT NULL
);

CREATE TABLE fx_quote (
    id         text COLLATE "C" PRIMARY KEY,
    account_id text  NOT NULL,
    mode       text  NOT NULL,
    request_id text  NOT NULL,
    quote      jsonb NOT NULL,
    UNIQUE (account_id, mode, request_id)
);

CREATE TABLE payment (
    id          text COLLATE "C" PRIMARY KEY,
    account_id  text        NOT NULL,
    mode        text        NOT NULL,
    request_id  text        NOT NULL,
    fingerprint text        NOT NULL,
    -- What was asked for; it never changes.
    terms       jsonb       NOT NULL,
    quote_id    text CONSTRAINT payment_of_quote UNIQUE REFERENCES fx_quote,
    bank_id     text,
    page        text,
    status      text        NOT NULL DEFAULT 'RCVD',
    funds       boolean,
    basket_id   text,
    created_at  timestamptz NOT NULL,
    UNIQUE (account_id, mode, request_id)
);

CREATE TABLE basket (
    id         text COLLATE "C" PRIMARY KEY,
    account_id text    NOT NULL,
    mode       text    NOT NULL,
    request_id text    NOT NULL,
    bank       text    NOT NULL,
    bank_id    text    NOT NULL,
    payments   text[]  NOT NULL,
    cancelled  boolean NOT NULL DEFAULT false,
    UNIQUE (account_id, mode, request_id)
);

CREATE TABLE watched_account (
    mode                text NOT NULL,
    account             text NOT NULL,
    name                text NOT NULL,
    organisation_number text,
    PRIMARY KEY (mode, account)
);
