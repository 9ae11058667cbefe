ALTER TABLE collection_account
    -- The merchant or reseller whose own bank account it is. Null for the operator's.
    ADD account_id     text COLLATE "C",
    ADD status         text   NOT NULL DEFAULT 'verified',
    ADD tolerance      bigint NOT NULL DEFAULT 0,
    -- Apart from made_default_at, by which the previous version chooses the account for everybody's payments.
    ADD own_default_at timestamptz;
CREATE INDEX collection_account_of_owner ON collection_account (account_id, mode, currency);
CREATE INDEX collection_account_pending ON collection_account (mode, id) WHERE status = 'pending';

-- Safe beside the previous version: the index that follows has the same name, and refuses a second account of the operator's as before.
ALTER TABLE collection_account DROP CONSTRAINT collection_account_once;
CREATE UNIQUE INDEX collection_account_once ON collection_account (mode, iban, currency, account_id) NULLS NOT DISTINCT
    WHERE status <> 'rejected';

-- A verified IBAN has one owner in a mode, whatever its currencies.
CREATE TABLE iban_owner (
    mode       text NOT NULL,
    iban       text NOT NULL,
    -- Null for the operator.
    account_id text COLLATE "C",
    PRIMARY KEY (mode, iban)
);
INSERT INTO iban_owner SELECT DISTINCT mode, iban FROM collection_account;

-- The merchant's reference without case or punctuation. Only a payment to an own account has it.
ALTER TABLE payment ADD reference_key text COLLATE "C";
CREATE INDEX payment_by_key ON payment (collection_account_id, reference_key, id) WHERE reference_key IS NOT NULL;

CREATE INDEX unmatched_entry_of_account ON unmatched_entry (collection_account_id, status, id);
CREATE INDEX outbound_batch_of_account ON outbound_batch (collection_account_id, id);
