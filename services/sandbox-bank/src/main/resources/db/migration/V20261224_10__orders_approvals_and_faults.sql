-- A reversal or a return takes money back whether or not it is still there.
ALTER TABLE account
    DROP CONSTRAINT account_balance_check,
    -- Debits that have been made and are not booked yet.
    ADD reserved bigint  NOT NULL DEFAULT 0,
    ADD signers  integer NOT NULL DEFAULT 1;

ALTER TABLE entry
    ALTER counterparty_iban DROP NOT NULL,
    -- It was returned or reversed, or is itself a return or a reversal.
    ADD undone boolean NOT NULL DEFAULT false;

CREATE TABLE fault (
    id         text COLLATE "C" PRIMARY KEY,
    kind       text        NOT NULL,
    operation  text,
    bank       text,
    account_id text,
    iban       text,
    remaining  integer,
    delay_ms   integer     NOT NULL,
    expires_at timestamptz NOT NULL
);
CREATE INDEX fault_expiry ON fault (expires_at);

CREATE TABLE late_entry (
    id       bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    iban     text COLLATE "C" NOT NULL REFERENCES account,
    entry    jsonb       NOT NULL,
    fault_id text        NOT NULL,
    due_at   timestamptz NOT NULL
);

DROP TABLE payment;
CREATE TABLE payment (
    id         text COLLATE "C" PRIMARY KEY,
    request_id text        NOT NULL UNIQUE,
    -- Absent for the platform's own transfers.
    tenant     text,
    terms      jsonb       NOT NULL,
    state      text        NOT NULL,
    unsigned   boolean     NOT NULL,
    signers    text[]      NOT NULL DEFAULT '{}',
    runs       integer     NOT NULL DEFAULT 0,
    due_at     timestamptz,
    created_at timestamptz NOT NULL
);
CREATE INDEX payment_due ON payment (due_at) WHERE state = 'scheduled';

CREATE TABLE basket (
    id         text COLLATE "C" PRIMARY KEY,
    request_id text    NOT NULL UNIQUE,
    payments   text[]  NOT NULL,
    cancelled  boolean NOT NULL DEFAULT false
);

CREATE TABLE quote (
    id       text PRIMARY KEY,
    amount   bigint      NOT NULL,
    currency text        NOT NULL,
    fee      bigint      NOT NULL,
    bought   jsonb       NOT NULL,
    valid_to timestamptz NOT NULL
);

ALTER TABLE consent
    ADD ibans   text[] NOT NULL DEFAULT '{}',
    ADD tenant  text,
    ADD terms   jsonb,
    ADD status  text   NOT NULL DEFAULT 'valid';
UPDATE consent SET ibans = ARRAY[iban];
ALTER TABLE consent DROP iban;

CREATE TABLE approval (
    id         text COLLATE "C" PRIMARY KEY,
    request_id text NOT NULL UNIQUE,
    token      text NOT NULL UNIQUE,
    session    text NOT NULL,
    subject    text NOT NULL,
    terms      jsonb NOT NULL,
    status     text NOT NULL,
    method     text,
    started_at timestamptz NOT NULL,
    -- When the simulated holder signs in their app.
    signs_at   timestamptz
);
CREATE INDEX approval_of_subject ON approval (subject);
CREATE INDEX approval_due ON approval (signs_at) WHERE status = 'started';
