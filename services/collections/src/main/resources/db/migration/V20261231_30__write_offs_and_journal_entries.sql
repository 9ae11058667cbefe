-- What the merchant gave up when it accepted a part payment as enough.
ALTER TABLE payment ADD COLUMN amount_written_off bigint NOT NULL DEFAULT 0,
    ADD CONSTRAINT written_off_is_unpaid CHECK (amount_written_off BETWEEN 0 AND amount - amount_credited) NOT VALID;

-- The running totals count what a payment settled for. No payment has a write-off yet, so the stored totals stay right.
CREATE OR REPLACE FUNCTION note_payments() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    INSERT INTO payment_change
    SELECT account_id, mode, quarter, currency, status, sum(sign), sum(sign * due)
    FROM (SELECT account_id, mode, quarter_of(status, created_at, settled_at) AS quarter, currency, status,
                 amount - amount_written_off AS due, 1 AS sign
          FROM updated
          UNION ALL
          SELECT account_id, mode, quarter_of(status, created_at, settled_at), currency, status, amount - amount_written_off, -1
          FROM earlier) moved
    WHERE quarter IS NOT NULL GROUP BY 1, 2, 3, 4, 5 HAVING sum(sign) <> 0 OR sum(sign * due) <> 0;
    RETURN NULL;
END $$;

-- Why the operator posted a ledger transaction, and who did.
CREATE TABLE journal_entry (
    id             text COLLATE "C" PRIMARY KEY,
    mode           text             NOT NULL,
    currency       text             NOT NULL,
    reason         text             NOT NULL,
    lines          json             NOT NULL,
    transaction_id text COLLATE "C" NOT NULL UNIQUE REFERENCES ledger_transaction,
    author         json             NOT NULL,
    created_at     timestamptz      NOT NULL
);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON journal_entry
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- A transaction concerns the collection account that owns one of its books, or else the one of its payment. A journal entry may
-- concern several or name none, so whoever posts it writes its changes of holdings too.
CREATE OR REPLACE FUNCTION note_holdings() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    INSERT INTO holding_change
    SELECT owner, place, -sum(amount)
    FROM (SELECT owner, amount, coalesce(place, (
                     SELECT collection_account_id FROM payment
                     WHERE id = (SELECT payment_id FROM ledger_transaction WHERE id = transaction_id))) AS place
          FROM (SELECT transaction_id, account, owner, amount, purpose,
                       max(owner) FILTER (WHERE account IN ('bank', 'suspense', 'in_flight', 'operator_funds'))
                           OVER (PARTITION BY transaction_id) AS place
                FROM added) lines
          WHERE account = 'available'
            AND (purpose <> 'adjustment' OR (SELECT kind FROM ledger_transaction WHERE id = transaction_id) <> 'journal_entry')) placed
    WHERE place IS NOT NULL GROUP BY 1, 2;
    RETURN NULL;
END $$;
