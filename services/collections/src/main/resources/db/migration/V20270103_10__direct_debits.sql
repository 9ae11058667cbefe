ALTER TABLE collection_account
    ADD creditor_id   text,
    -- The time of day in Frankfurt until which its bank takes a file for the next banking day.
    ADD debit_cut_off text NOT NULL DEFAULT '10:00',
    ADD debit_format  text NOT NULL DEFAULT 'pain_008_001_08';

CREATE TABLE debit_settings (
    account_id          text COLLATE "C" NOT NULL,
    mode                text             NOT NULL,
    notice_days         integer          NOT NULL,
    retries             integer          NOT NULL,
    retry_after_days    integer          NOT NULL,
    on_operator_account boolean          NOT NULL,
    PRIMARY KEY (account_id, mode)
);

CREATE TABLE mandate (
    id                    text COLLATE "C" PRIMARY KEY,
    account_id            text COLLATE "C" NOT NULL,
    mode                  text COLLATE "C" NOT NULL,
    version               bigint           NOT NULL,
    customer_id           text COLLATE "C" NOT NULL,
    collection_account_id text COLLATE "C" NOT NULL,
    scheme                text             NOT NULL,
    one_off               boolean          NOT NULL,
    status                text             NOT NULL,
    reference             text COLLATE "C" NOT NULL,
    notice_days           integer          NOT NULL,
    -- Personal data: the payer's name, account and address, here and in imported.
    debtor                json,
    imported              json,
    signed_on             date,
    last_used_on          date,
    reason_code           text,
    created_at            timestamptz      NOT NULL
);
-- Banks ignore the case of a mandate's reference.
CREATE UNIQUE INDEX mandate_reference_once ON mandate (collection_account_id, upper(reference));
CREATE INDEX mandate_of_account ON mandate (account_id, mode, id);
CREATE INDEX mandate_of_customer ON mandate (customer_id, id);

-- Null until a payment that has a mandate first changes.
ALTER TABLE payment ADD debits json;

-- A copy of each payment's debits that can be searched. It is written with the payment, whose lock guards it.
CREATE TABLE debit (
    payment_id            text COLLATE "C" NOT NULL,
    number                integer          NOT NULL,
    account_id            text COLLATE "C" NOT NULL,
    mode                  text COLLATE "C" NOT NULL,
    collection_account_id text COLLATE "C" NOT NULL,
    mandate_id            text COLLATE "C" NOT NULL,
    scheme                text             NOT NULL,
    status                text             NOT NULL,
    day                   date             NOT NULL,
    amount                bigint           NOT NULL,
    batch_id              text COLLATE "C",
    block_id              text COLLATE "C",
    -- In capitals.
    mandate_reference     text COLLATE "C",
    reason_code           text,
    held_until            date,
    -- Personal data: what the file said of the mandate.
    presented             json,
    PRIMARY KEY (payment_id, number)
);
CREATE INDEX debit_scheduled ON debit (collection_account_id, scheme, payment_id) INCLUDE (day) WHERE status = 'scheduled';
CREATE INDEX debit_in_batch ON debit (batch_id, payment_id) WHERE batch_id IS NOT NULL;
CREATE INDEX debit_unbooked ON debit (block_id) WHERE block_id IS NOT NULL AND status IN ('submitted', 'rejected', 'withdrawn');
CREATE INDEX debit_of_mandate ON debit (mandate_id, day);
CREATE INDEX debit_by_mandate_reference ON debit (mandate_reference, collection_account_id, day) WHERE batch_id IS NOT NULL;
CREATE INDEX debit_of_account ON debit (account_id, mode, day) WHERE batch_id IS NOT NULL;
CREATE INDEX debit_held ON debit (held_until) WHERE held_until IS NOT NULL;

CREATE TABLE debit_batch (
    id                    text COLLATE "C" PRIMARY KEY,
    mode                  text             NOT NULL,
    collection_account_id text COLLATE "C" NOT NULL,
    scheme                text             NOT NULL,
    -- The collection account as the file names it.
    creditor              json             NOT NULL,
    first_day             date             NOT NULL,
    last_day              date             NOT NULL,
    -- The last payment that has been looked at. Null once the file is complete.
    gathered_through      text COLLATE "C",
    created_at            timestamptz      NOT NULL,
    downloaded_at         timestamptz,
    cancelled_at          timestamptz
);
CREATE INDEX debit_batch_of_account ON debit_batch (collection_account_id, id);

CREATE TABLE debit_block (
    id                    text COLLATE "C" PRIMARY KEY,
    batch_id              text COLLATE "C" NOT NULL,
    collection_account_id text COLLATE "C" NOT NULL,
    day                   date             NOT NULL,
    sequence_type         text             NOT NULL,
    count                 integer          NOT NULL,
    amount                bigint           NOT NULL,
    -- Set when the bank has refused all of it.
    reason_code           text,
    UNIQUE (batch_id, day, sequence_type)
);
CREATE INDEX debit_block_by_day ON debit_block (collection_account_id, day);

-- The file, in pieces that are read in the order of their key.
CREATE TABLE debit_file_piece (
    batch_id   text COLLATE "C" NOT NULL,
    place      text COLLATE "C" NOT NULL,
    xml        text             NOT NULL,
    created_at timestamptz      NOT NULL,
    PRIMARY KEY (batch_id, place)
);
CREATE INDEX debit_file_piece_by_time ON debit_file_piece (created_at);

-- A credit for many debits that is being shared out among their payments. What is left of it is in the suspense book meanwhile.
CREATE TABLE debit_sum (
    entry_id              text COLLATE "C" PRIMARY KEY,
    collection_account_id text COLLATE "C" NOT NULL,
    batch_id              text COLLATE "C" NOT NULL,
    -- Null if it is for the whole batch.
    block_id              text COLLATE "C",
    -- Which of the batch's debits it includes.
    extent                text             NOT NULL,
    shared_through        text COLLATE "C" NOT NULL,
    amount_left           bigint           NOT NULL
);
CREATE INDEX debit_sum_of_account ON debit_sum (collection_account_id);

-- A bill whose direct debit came back is still owed, although its payment is reversed.
ALTER TABLE payment ADD owed_again boolean NOT NULL DEFAULT false;
CREATE INDEX payment_owed_again ON payment (customer_id, id) WHERE owed_again;
CREATE INDEX payment_owed_again_of_account ON payment (account_id, mode, currency, customer_id) WHERE owed_again;

CREATE FUNCTION owed_since(due_date date, created_at timestamptz) RETURNS date LANGUAGE sql IMMUTABLE
    RETURN coalesce(due_date, (created_at AT TIME ZONE 'UTC')::date);

CREATE OR REPLACE VIEW open_item AS
SELECT id, account_id, mode, currency, collection_account_id, customer_id, status, amount, amount - amount_credited AS outstanding,
       due_date, owed_since(due_date, created_at) AS owed_since
FROM payment
WHERE customer_id IS NOT NULL AND status NOT IN ('settled', 'cancelled', 'reversed') AND collection_account_id <> 'direct'
  AND (status NOT IN ('expired', 'failed') OR (due_date IS NOT NULL AND details ->> 'on_late' = 'accept'))
UNION ALL
SELECT id, account_id, mode, currency, collection_account_id, customer_id, status, amount, amount, due_date, owed_since(due_date, created_at)
FROM payment WHERE owed_again AND customer_id IS NOT NULL;
