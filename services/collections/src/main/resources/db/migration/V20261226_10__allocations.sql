-- The previous version must not move money from here on, since it would leave no allocations and pass no gate. Its writes do not
-- set these columns, and so fail and change nothing. This comes first so that nothing is posted while old rows are converted.
ALTER TABLE outbound ADD COLUMN gated boolean NOT NULL DEFAULT true;
ALTER TABLE outbound ALTER COLUMN gated SET DEFAULT false, ADD CONSTRAINT written_with_the_gate CHECK (gated) NOT VALID;
ALTER TABLE ledger_transaction ADD COLUMN allocated boolean NOT NULL DEFAULT true;
ALTER TABLE ledger_transaction ALTER COLUMN allocated SET DEFAULT false,
    ADD CONSTRAINT written_with_allocations CHECK (allocated) NOT VALID;

-- Money that came in: an entry on a statement, or one part of a batch.
CREATE TABLE credit (
    id                    text COLLATE "C" PRIMARY KEY,
    mode                  text             NOT NULL,
    collection_account_id text COLLATE "C" NOT NULL,
    sequence              bigint           NOT NULL,
    booking_date          date             NOT NULL,
    amount                bigint           NOT NULL CHECK (amount > 0),
    currency              text             NOT NULL,
    -- Personal data. An empty object stands for a payer who is not known here: erased, or yet to be read from the statement.
    payer                 json,
    payer_unread          boolean          NOT NULL DEFAULT false,
    -- What a reversal is known by, separated by spaces: references, and digests that the function mark makes.
    marks                 text             NOT NULL
);
CREATE INDEX credit_by_amount ON credit (collection_account_id, amount, id);

CREATE FUNCTION plain(typed text) RETURNS text LANGUAGE sql IMMUTABLE
RETURN upper(regexp_replace(typed COLLATE "C", '[^0-9A-Za-z]+', '', 'g'));

CREATE FUNCTION mark(letter text, typed text) RETURNS text LANGUAGE sql STABLE
RETURN CASE WHEN plain(typed) NOT IN ('', 'NOTPROVIDED')
    THEN letter || left(encode(sha256(convert_to(plain(typed), 'UTF8')), 'hex'), 16) END;

-- How much of a credit is where. A credit's rows add up to it. An empty row tells where it has been.
CREATE TABLE allocation (
    credit_id   text COLLATE "C" NOT NULL,
    use         text COLLATE "C" NOT NULL,
    payment_id  text COLLATE "C",
    outbound_id text COLLATE "C",
    account_id  text COLLATE "C",
    amount      bigint           NOT NULL CHECK (amount >= 0),
    CONSTRAINT allocation_once UNIQUE NULLS NOT DISTINCT (credit_id, use, payment_id, outbound_id, account_id)
);
CREATE INDEX allocation_of_payment ON allocation (payment_id) WHERE payment_id IS NOT NULL;
CREATE INDEX allocation_of_outbound ON allocation (outbound_id) WHERE outbound_id IS NOT NULL;

ALTER TABLE payment
    ADD COLUMN application_fee_taken    bigint NOT NULL DEFAULT 0,
    ADD COLUMN application_fee_returned bigint NOT NULL DEFAULT 0,
    ADD COLUMN commission_returned      bigint NOT NULL DEFAULT 0;

ALTER TABLE unmatched_entry
    ADD COLUMN credit_id   text COLLATE "C",
    -- How much of it is in suspense, which for a debit is negative.
    ADD COLUMN amount_open bigint NOT NULL DEFAULT 0;
CREATE UNIQUE INDEX unmatched_entry_of_credit ON unmatched_entry (credit_id) WHERE credit_id IS NOT NULL;
CREATE INDEX unmatched_entry_open_debit ON unmatched_entry (collection_account_id, amount_open) WHERE amount_open < 0;

ALTER TABLE collection_account
    ADD COLUMN auto_return_limit bigint  NOT NULL DEFAULT 100000,
    -- Where a balance from the bank last agreed with the books: the place in the statement, and the last booking date.
    ADD COLUMN proved_through    bigint  NOT NULL DEFAULT -1,
    ADD COLUMN proved_day        date    NOT NULL DEFAULT '0001-01-01',
    -- Set while a refund waits for the next comparison, which then comes sooner.
    ADD COLUMN proof_wanted      boolean NOT NULL DEFAULT false;
UPDATE collection_account SET proved_through = (bank_balance ->> 'sequence')::bigint, proved_day = (bank_balance ->> 'day')::date
WHERE bank_balance IS NOT NULL AND difference = 0;

ALTER TABLE standing_reference ADD COLUMN ended_at timestamptz;

ALTER TABLE outbound_batch ADD COLUMN downloaded_at timestamptz, ADD COLUMN cancelled_at timestamptz;
UPDATE outbound_batch SET downloaded_at = created_at WHERE file IS NOT NULL;

CREATE INDEX outbound_pending ON outbound (account_id) WHERE status = 'pending';
CREATE INDEX outbound_by_receiver ON outbound (account_id, (state #>> '{route,destination,iban}'), id);

-- In which collection account each available balance lies, kept like the other running totals. A credit is positive here.
CREATE TABLE holding_total (
    owner                 text COLLATE "C" NOT NULL,
    collection_account_id text COLLATE "C" NOT NULL,
    amount                bigint           NOT NULL,
    PRIMARY KEY (owner, collection_account_id)
);
CREATE TABLE holding_change (LIKE holding_total);
CREATE VIEW holding_sum AS TABLE holding_total UNION ALL TABLE holding_change;

-- A transaction concerns the collection account that owns one of its books, or else the one of its payment.
CREATE FUNCTION note_holdings() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    INSERT INTO holding_change
    SELECT owner, place, -sum(amount)
    FROM (SELECT owner, amount, coalesce(place, (
                     SELECT collection_account_id FROM payment
                     WHERE id = (SELECT payment_id FROM ledger_transaction WHERE id = transaction_id))) AS place
          FROM (SELECT transaction_id, account, owner, amount,
                       max(owner) FILTER (WHERE account IN ('bank', 'suspense', 'in_flight', 'operator_funds'))
                           OVER (PARTITION BY transaction_id) AS place
                FROM added) lines
          WHERE account = 'available') placed
    WHERE place IS NOT NULL GROUP BY 1, 2;
    RETURN NULL;
END $$;

CREATE TRIGGER placed AFTER INSERT ON ledger_entry REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION note_holdings();

INSERT INTO holding_total
SELECT owner, coalesce(place, payment.collection_account_id), -sum(lines.amount)
FROM (SELECT transaction_id, account, owner, amount,
             max(owner) FILTER (WHERE account IN ('bank', 'suspense', 'in_flight', 'operator_funds'))
                 OVER (PARTITION BY transaction_id) AS place
      FROM ledger_entry) lines
JOIN ledger_transaction posting ON posting.id = transaction_id LEFT JOIN payment ON payment.id = payment_id
WHERE account = 'available' AND coalesce(place, payment.collection_account_id) IS NOT NULL GROUP BY 1, 2;

-- A part that was refunded has to be paid again, and can then be refunded again, so refunds may add up to more than the amount.
ALTER TABLE payment DROP CONSTRAINT payment_check1, ADD CHECK (amount_refunded >= 0) NOT VALID;
