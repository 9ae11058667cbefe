CREATE TABLE account (
    iban          text COLLATE "C" PRIMARY KEY,
    tenant        text    NOT NULL,
    holder        text    NOT NULL,
    currency      text    NOT NULL,
    balance       bigint  NOT NULL CHECK (balance >= 0),
    last_entry    bigint  NOT NULL DEFAULT 0,
    -- 'main', 'empty' and 'declining' are the demo accounts; 'opened' and 'operators' were asked for;
    -- an operator's becomes 'collecting' once a consent reads it.
    kind          text    NOT NULL
);
CREATE INDEX account_of_tenant ON account (tenant, currency);
CREATE UNIQUE INDEX account_demo ON account (tenant, currency, kind) WHERE kind IN ('main', 'empty', 'declining');

CREATE TABLE entry (
    iban              text COLLATE "C" NOT NULL REFERENCES account,
    number            bigint NOT NULL,
    booking_date      date   NOT NULL,
    amount            bigint NOT NULL,
    currency          text   NOT NULL,
    counterparty_name text   NOT NULL,
    counterparty_iban text   NOT NULL,
    end_to_end_id     text,
    remittance        text   NOT NULL,
    PRIMARY KEY (iban, number)
);

CREATE TABLE payment (
    id             text COLLATE "C" PRIMARY KEY,
    request_id     text        NOT NULL UNIQUE,
    approval_token text        NOT NULL UNIQUE,
    session        text        NOT NULL,
    tenant         text        NOT NULL,
    amount         bigint      NOT NULL CHECK (amount > 0),
    currency       text        NOT NULL,
    creditor_iban  text        NOT NULL,
    creditor_name  text        NOT NULL,
    end_to_end_id  text,
    remittance     text        NOT NULL,
    return_url     text        NOT NULL,
    state          text        NOT NULL,
    created_at     timestamptz NOT NULL
);

CREATE TABLE consent (
    -- A hash, because the id is what lets its holder read the account.
    id_hash text PRIMARY KEY,
    iban    text COLLATE "C" NOT NULL REFERENCES account
);
