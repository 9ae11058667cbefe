-- Sums that reports read instead of the rows themselves. A trigger only appends to a table of changes, so no two writers meet,
-- and a worker folds those into the totals. A view adds both, and so is exact at every moment.
LOCK TABLE payment, ledger_entry IN SHARE ROW EXCLUSIVE MODE;

-- Payments that have ended. Every time zone's days start on a quarter of an hour.
CREATE TABLE payment_total (
    account_id text COLLATE "C" NOT NULL,
    mode       text             NOT NULL,
    quarter    timestamptz      NOT NULL,
    currency   text             NOT NULL,
    status     text             NOT NULL,
    count      bigint           NOT NULL,
    amount     bigint           NOT NULL,
    PRIMARY KEY (account_id, mode, quarter, currency, status)
);
CREATE TABLE payment_change (LIKE payment_total);
CREATE VIEW payment_sum AS TABLE payment_total UNION ALL TABLE payment_change;

-- When a payment counts: a settled one when it settled, another that has ended when it was created, and an open one never.
CREATE FUNCTION quarter_of(status text, created_at timestamptz, settled_at timestamptz) RETURNS timestamptz LANGUAGE sql IMMUTABLE
RETURN date_bin('15 minutes',
    CASE WHEN status = 'settled' THEN settled_at WHEN status IN ('failed', 'expired', 'reversed') THEN created_at END,
    timestamptz '2000-01-01 00:00Z');

-- A payment is created pending, so creating one fires nothing.
CREATE FUNCTION note_payments() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    INSERT INTO payment_change
    SELECT account_id, mode, quarter, currency, status, sum(sign), sum(sign * amount)
    FROM (SELECT account_id, mode, quarter_of(status, created_at, settled_at) AS quarter, currency, status, amount, 1 AS sign FROM updated
          UNION ALL
          SELECT account_id, mode, quarter_of(status, created_at, settled_at), currency, status, amount, -1 FROM earlier) moved
    WHERE quarter IS NOT NULL GROUP BY 1, 2, 3, 4, 5 HAVING sum(sign) <> 0 OR sum(sign * amount) <> 0;
    RETURN NULL;
END $$;

CREATE TRIGGER summed AFTER UPDATE ON payment REFERENCING OLD TABLE AS earlier NEW TABLE AS updated
    FOR EACH STATEMENT EXECUTE FUNCTION note_payments();

INSERT INTO payment_total
SELECT account_id, mode, quarter_of(status, created_at, settled_at), currency, status, count(*), sum(amount)
FROM payment WHERE quarter_of(status, created_at, settled_at) IS NOT NULL GROUP BY 1, 2, 3, 4, 5;

-- Balances as they are shown. What may be spent is still summed from the ledger itself.
CREATE TABLE balance_total (
    owner    text COLLATE "C" NOT NULL,
    mode     text             NOT NULL,
    currency text             NOT NULL,
    account  text             NOT NULL,
    amount   bigint           NOT NULL,
    PRIMARY KEY (owner, mode, currency, account)
);
CREATE TABLE balance_change (LIKE balance_total);
CREATE VIEW balance_sum AS TABLE balance_total UNION ALL TABLE balance_change;

CREATE FUNCTION note_entries() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    INSERT INTO balance_change SELECT owner, mode, currency, account, sum(amount) FROM added GROUP BY 1, 2, 3, 4;
    RETURN NULL;
END $$;

CREATE TRIGGER summed AFTER INSERT ON ledger_entry REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION note_entries();

INSERT INTO balance_total SELECT owner, mode, currency, account, sum(amount) FROM ledger_entry GROUP BY 1, 2, 3, 4;
