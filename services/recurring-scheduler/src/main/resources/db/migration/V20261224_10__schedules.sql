-- A copy of what billing needs to know of an account. Version 0 is from a caller's token, before any event.
CREATE TABLE merchant (
    id          text PRIMARY KEY,
    version     bigint NOT NULL,
    name        text NOT NULL,
    reseller_id text,
    status      text NOT NULL,
    kyb_status  text NOT NULL
);

CREATE SEQUENCE schedule_number;

CREATE TABLE schedule (
    id           text COLLATE "C" PRIMARY KEY,
    number       bigint NOT NULL UNIQUE,
    account_id   text NOT NULL,
    mode         text NOT NULL,
    token_hash   text NOT NULL UNIQUE,
    sealed_token text NOT NULL,
    created_at   timestamptz NOT NULL,
    status       text NOT NULL,
    -- When the next cycle opens. Null while none will.
    bill_at      timestamptz,
    terms        json NOT NULL,
    place        json NOT NULL,
    state        json NOT NULL
);
CREATE INDEX schedule_of_account ON schedule (account_id, mode, id);
CREATE INDEX schedule_due ON schedule (bill_at) WHERE bill_at IS NOT NULL;

CREATE TABLE cycle (
    id          text COLLATE "C" PRIMARY KEY,
    schedule_id text COLLATE "C" NOT NULL REFERENCES schedule,
    number      integer NOT NULL,
    payment_id  text NOT NULL UNIQUE,
    status      text NOT NULL,
    -- While pending, when to ask for its payment. Later, its next reminder or the end of its due date.
    wake_at     timestamptz,
    charge      json NOT NULL,
    progress    json NOT NULL,
    CONSTRAINT cycle_once UNIQUE (schedule_id, number)
);
CREATE INDEX cycle_to_issue ON cycle (wake_at) WHERE status = 'pending';
CREATE INDEX cycle_to_chase ON cycle (wake_at) WHERE status <> 'pending' AND wake_at IS NOT NULL;
