ALTER TABLE ledger_transaction ADD COLUMN outbound_id text COLLATE "C";
CREATE INDEX ledger_transaction_of_payment ON ledger_transaction (payment_id) WHERE payment_id IS NOT NULL;
ALTER TABLE ledger_entry ADD COLUMN purpose text NOT NULL DEFAULT 'payment';

ALTER TABLE payment
    ADD COLUMN amount_owed     bigint NOT NULL DEFAULT 0 CHECK (amount_owed >= 0),
    ADD COLUMN amount_refunded bigint NOT NULL DEFAULT 0,
    ADD COLUMN fee             bigint NOT NULL DEFAULT 0,
    ADD COLUMN commission      bigint NOT NULL DEFAULT 0,
    ADD COLUMN credits         json,
    ADD COLUMN series_id       text COLLATE "C",
    ADD CHECK (amount_refunded BETWEEN 0 AND amount);
UPDATE payment SET amount_owed = amount_received - amount_credited WHERE amount_received <> amount_credited;
CREATE INDEX payment_of_series ON payment (series_id, id) WHERE series_id IS NOT NULL;
CREATE INDEX payment_executed ON payment (id) WHERE status = 'executed';

ALTER TABLE collection_account
    -- The account that was made the default last is the default; with none, the oldest is.
    ADD COLUMN made_default_at timestamptz,
    -- The operator's account, which is told when the consent to read ends.
    ADD COLUMN opened_by       text,
    ADD COLUMN version         bigint NOT NULL DEFAULT 1,
    ADD COLUMN fresh_until     timestamptz,
    ADD COLUMN bank_balance    json,
    -- The bank's balance less the books', when they were last compared.
    ADD COLUMN difference      bigint NOT NULL DEFAULT 0,
    ADD COLUMN compared_at     timestamptz;

-- A row for each part of an entry, so that the books can be summed up to any place in a statement.
ALTER TABLE posted_entry
    ADD COLUMN part         integer NOT NULL DEFAULT 0,
    ADD COLUMN booking_date date,
    ADD COLUMN amount       bigint  NOT NULL DEFAULT 0,
    DROP CONSTRAINT posted_entry_pkey,
    ADD PRIMARY KEY (collection_account_id, sequence, part);

-- A copy of what identity says of an account's fees and payouts, for when identity is away.
CREATE TABLE account_terms (
    account_id     text COLLATE "C" PRIMARY KEY,
    terms          json,
    version        bigint NOT NULL DEFAULT 0,
    -- The highest version that an event has announced.
    latest_version bigint NOT NULL DEFAULT 0,
    fetched_at     timestamptz,
    next_payout_at timestamptz
);
CREATE INDEX account_terms_payout_due ON account_terms (next_payout_at) WHERE next_payout_at IS NOT NULL;

-- Refunds and payouts.
CREATE TABLE outbound (
    id                    text COLLATE "C" PRIMARY KEY,
    account_id            text COLLATE "C" NOT NULL,
    mode                  text             NOT NULL,
    currency              text             NOT NULL,
    amount                bigint           NOT NULL CHECK (amount > 0),
    payment_id            text COLLATE "C" REFERENCES payment,
    collection_account_id text COLLATE "C" NOT NULL,
    reference             text COLLATE "C" NOT NULL UNIQUE,
    terms                 json             NOT NULL,
    status                text             NOT NULL,
    waiting_for           text,
    batch_id              text COLLATE "C",
    -- Holds the destination, which is personal data.
    state                 json             NOT NULL
);
CREATE INDEX outbound_of_account ON outbound (account_id, mode, id);
CREATE INDEX outbound_of_payment ON outbound (payment_id) WHERE payment_id IS NOT NULL;
CREATE INDEX outbound_waiting ON outbound (waiting_for, id) WHERE waiting_for IS NOT NULL;
CREATE INDEX outbound_of_batch ON outbound (batch_id) WHERE batch_id IS NOT NULL;

CREATE TABLE payout_item (
    transaction_id text COLLATE "C" NOT NULL,
    line           integer          NOT NULL,
    payout_id      text COLLATE "C" NOT NULL REFERENCES outbound,
    PRIMARY KEY (transaction_id, line)
);
CREATE INDEX payout_item_of_payout ON payout_item (payout_id, transaction_id, line);

CREATE TABLE outbound_batch (
    id                    text COLLATE "C" PRIMARY KEY,
    mode                  text             NOT NULL,
    collection_account_id text COLLATE "C" NOT NULL REFERENCES collection_account,
    currency              text             NOT NULL,
    count                 integer          NOT NULL,
    amount                bigint           NOT NULL,
    -- The pain.001 file, for a bank with no API. It is written once.
    file                  text,
    approval_url          text,
    created_at            timestamptz      NOT NULL
);

-- A reference that is used again and again: a series' if it has a series id, and otherwise an account's for topping up.
CREATE TABLE standing_reference (
    reference             text COLLATE "C" PRIMARY KEY,
    account_id            text COLLATE "C" NOT NULL,
    mode                  text             NOT NULL,
    currency              text             NOT NULL,
    collection_account_id text COLLATE "C" NOT NULL REFERENCES collection_account,
    series_id             text COLLATE "C" UNIQUE,
    created_at            timestamptz      NOT NULL
);
CREATE UNIQUE INDEX standing_reference_for_top_up ON standing_reference (account_id, collection_account_id) WHERE series_id IS NULL;

CREATE TABLE unmatched_entry (
    id                    text COLLATE "C" PRIMARY KEY,
    mode                  text             NOT NULL,
    collection_account_id text COLLATE "C" NOT NULL,
    -- Null for money that came back after the operator had sent it back.
    sequence              bigint,
    entry                 json             NOT NULL,
    -- Whose next payment it waits for.
    series_id             text COLLATE "C",
    -- A debit with one of our references that the books cannot account for. Sending stops while it is open.
    alarming              boolean          NOT NULL,
    status                text             NOT NULL DEFAULT 'open',
    assignment            json,
    created_at            timestamptz      NOT NULL
);
CREATE INDEX unmatched_entry_by_status ON unmatched_entry (mode, status, id);
CREATE INDEX unmatched_entry_by_sequence ON unmatched_entry (collection_account_id, sequence);
CREATE INDEX unmatched_entry_alarming ON unmatched_entry (collection_account_id) WHERE alarming AND status = 'open';
CREATE INDEX unmatched_entry_of_series ON unmatched_entry (series_id, id) WHERE series_id IS NOT NULL AND status = 'open';
