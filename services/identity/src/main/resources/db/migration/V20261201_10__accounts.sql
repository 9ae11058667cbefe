CREATE TABLE account (
    id          text COLLATE "C" PRIMARY KEY,
    number      bigint      NOT NULL,
    version     bigint      NOT NULL,
    type        text        NOT NULL,
    name        text        NOT NULL,
    reseller_id text COLLATE "C" REFERENCES account,
    status      text        NOT NULL,
    kyb_status  text        NOT NULL,
    rate_limit  integer     NOT NULL,
    created_at  timestamptz NOT NULL,
    UNIQUE (type, number)
);
CREATE UNIQUE INDEX account_one_operator ON account (type) WHERE type = 'OPERATOR';
CREATE INDEX account_of_reseller ON account (reseller_id, id);
CREATE SEQUENCE merchant_number;
CREATE SEQUENCE reseller_number;

CREATE TABLE api_key (
    id          text COLLATE "C" PRIMARY KEY,
    account_id  text COLLATE "C" NOT NULL REFERENCES account,
    mode        text        NOT NULL,
    secret_hash text        NOT NULL UNIQUE,
    last_four   text        NOT NULL,
    created_at  timestamptz NOT NULL,
    revoked_at  timestamptz
);
CREATE INDEX api_key_of_account ON api_key (account_id, id);

CREATE TABLE signing_key (
    id          text PRIMARY KEY,
    -- The whole JSON Web Key, sealed.
    private_jwk text        NOT NULL,
    created_at  timestamptz NOT NULL
);
