ALTER TABLE instruction
    -- Its status is the bank's outcome for now, and the bank is still asked.
    ADD provisional       boolean NOT NULL DEFAULT false,
    -- The bank has answered the request to drop it, so that is not sent again.
    ADD withdrawal_answered boolean NOT NULL DEFAULT false;

ALTER TABLE transfer
    -- The operator's visit to the bank that may go on to it.
    ADD signing  jsonb,
    -- The latest authorisation that covers it.
    ADD approval jsonb,
    -- All that do.
    ADD started  jsonb,
    -- How often it has ended unsigned at the bank, and so is to be created there again.
    ADD lapses   integer NOT NULL DEFAULT 0;
CREATE INDEX transfer_of_signing ON transfer ((signing ->> 'id')) WHERE signing IS NOT NULL;

-- The authorisation that a bank started by itself.
ALTER TABLE payment ADD authorisation_id text;

ALTER TABLE basket ADD redirect_uri text, ADD nok_redirect_uri text;

CREATE TABLE bank_exchange (
    id           text COLLATE "C" PRIMARY KEY,
    mode         text        NOT NULL,
    bank         text        NOT NULL,
    at           timestamptz NOT NULL,
    method       text        NOT NULL,
    path         text        NOT NULL,
    request_id   text,
    status       integer,
    milliseconds bigint      NOT NULL,
    code         text,
    explanation  text
);
CREATE INDEX bank_exchange_of_bank ON bank_exchange (mode, bank, id);
CREATE INDEX bank_exchange_failed ON bank_exchange (mode, bank, id) WHERE status IS NULL OR status >= 300;
CREATE INDEX bank_exchange_age ON bank_exchange (at);
