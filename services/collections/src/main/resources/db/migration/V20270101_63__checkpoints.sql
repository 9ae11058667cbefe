-- Sums over time, so that no report, payout or comparison with the bank reads the whole history.
LOCK TABLE ledger_entry, posted_entry IN SHARE ROW EXCLUSIVE MODE;

-- The ledger by quarter of an hour, day and month in UTC. The owner '*' stands for all owners together. As with the other running
-- totals, a trigger only appends changes, a worker folds them in, and a view adds both.
CREATE TABLE ledger_total (
    owner    text COLLATE "C" NOT NULL,
    mode     text             NOT NULL,
    span     text COLLATE "C" NOT NULL,
    start    timestamptz      NOT NULL,
    currency text             NOT NULL,
    account  text             NOT NULL,
    purpose  text             NOT NULL,
    debits   bigint           NOT NULL,
    credits  bigint           NOT NULL,
    PRIMARY KEY (owner, mode, span, start, currency, account, purpose)
);
CREATE INDEX ledger_total_by_start ON ledger_total (span, start);

CREATE TABLE ledger_change (
    owner    text COLLATE "C" NOT NULL,
    mode     text             NOT NULL,
    quarter  timestamptz      NOT NULL,
    currency text             NOT NULL,
    account  text             NOT NULL,
    purpose  text             NOT NULL,
    debits   bigint           NOT NULL,
    credits  bigint           NOT NULL
);

CREATE FUNCTION quarter_at(moment timestamptz) RETURNS timestamptz LANGUAGE sql IMMUTABLE
RETURN date_bin('15 minutes', moment, timestamptz '2000-01-01 00:00Z');

-- The totals that a change counts in. What is owed to payers has an owner for each payment, and is summed only for all together.
CREATE FUNCTION totals_of(book text, holder text, quarter timestamptz) RETURNS TABLE (whose text, span text, start timestamptz)
LANGUAGE sql STABLE AS $$
    SELECT whose, span, start
    FROM (VALUES (holder), ('*')) owners (whose),
         (VALUES ('quarter', quarter), ('day', date_trunc('day', quarter, 'UTC')), ('month', date_trunc('month', quarter, 'UTC'))) spans (span, start)
    WHERE whose = '*' OR book <> 'owed_to_payer'
$$;

CREATE VIEW ledger_sum AS
TABLE ledger_total UNION ALL
SELECT whose COLLATE "C", mode, span COLLATE "C", start, currency, account, purpose, debits, credits
FROM ledger_change, totals_of(account, owner, quarter);

CREATE FUNCTION note_periods() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    INSERT INTO ledger_change
    SELECT owner, mode, quarter_at(posted_at), currency, account, purpose, sum(greatest(amount, 0)), -sum(least(amount, 0))
    FROM added GROUP BY 1, 2, 3, 4, 5, 6;
    RETURN NULL;
END $$;

CREATE TRIGGER dated AFTER INSERT ON ledger_entry REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION note_periods();

INSERT INTO ledger_total
SELECT whose, mode, span, start, currency, account, purpose, sum(debits), sum(credits)
FROM (SELECT owner, mode, quarter_at(posted_at) AS quarter, currency, account, purpose,
             sum(greatest(amount, 0)) AS debits, -sum(least(amount, 0)) AS credits
      FROM ledger_entry GROUP BY 1, 2, 3, 4, 5, 6) quarters, totals_of(account, owner, quarter)
GROUP BY 1, 2, 3, 4, 5, 6, 7;

-- The kinds of book that have entries. The whole ledger is read by time through each of them.
CREATE VIEW ledger_kind AS SELECT DISTINCT mode, account, currency FROM ledger_sum WHERE owner = '*' AND span = 'month';
CREATE INDEX ledger_entry_of_kind ON ledger_entry (mode, account, currency, posted_at);
CREATE INDEX ledger_entry_of_payouts ON ledger_entry (owner, mode, posted_at) WHERE purpose = 'payout' AND account = 'available';

-- Rows that add up to all that was posted before a moment: whole months, days and quarters, and then single entries.
CREATE FUNCTION ledger_before(holder text, in_mode text, moment timestamptz)
RETURNS TABLE (currency text, account text, purpose text, debits bigint, credits bigint) LANGUAGE sql STABLE AS $$
    SELECT currency, account, purpose, debits, credits FROM ledger_sum
    WHERE owner = holder AND mode = in_mode AND span = 'month' AND start < date_trunc('month', moment, 'UTC')
    UNION ALL
    SELECT currency, account, purpose, debits, credits FROM ledger_sum
    WHERE owner = holder AND mode = in_mode AND span = 'day'
      AND start >= date_trunc('month', moment, 'UTC') AND start < date_trunc('day', moment, 'UTC')
    UNION ALL
    SELECT currency, account, purpose, debits, credits FROM ledger_sum
    WHERE owner = holder AND mode = in_mode AND span = 'quarter' AND start >= date_trunc('day', moment, 'UTC') AND start < quarter_at(moment)
    UNION ALL
    SELECT currency, account, purpose, greatest(amount, 0), -least(amount, 0) FROM ledger_entry
    WHERE holder <> '*' AND owner = holder AND mode = in_mode AND posted_at >= quarter_at(moment) AND posted_at < moment
    UNION ALL
    SELECT entry.* FROM ledger_kind kind, LATERAL (
        SELECT currency, account, purpose, greatest(amount, 0), -least(amount, 0) FROM ledger_entry
        WHERE (mode, account, currency) = (kind.mode, kind.account, kind.currency) AND posted_at >= quarter_at(moment) AND posted_at < moment
        OFFSET 0) entry
    WHERE holder = '*' AND kind.mode = in_mode
$$;

-- How far the totals have been held against the entries in the present round, or when the next round starts.
CREATE TABLE ledger_check (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    next_day timestamptz NOT NULL,
    due_at   timestamptz NOT NULL
);
INSERT INTO ledger_check VALUES (true, 'epoch', 'epoch');

-- A payout covers the entries of its account's balance from one moment up to another. One that never left hands its periods to the next.
CREATE TABLE payout_period (
    owner     text COLLATE "C" NOT NULL,
    mode      text             NOT NULL,
    currency  text             NOT NULL,
    since     timestamptz      NOT NULL,
    until     timestamptz      NOT NULL,
    payout_id text COLLATE "C" NOT NULL REFERENCES outbound,
    -- Whether the money that came back from a cancelled or failed payout counts as an item, as it did in the first release.
    lists_undone boolean NOT NULL DEFAULT false,
    PRIMARY KEY (owner, mode, currency, until)
);
CREATE INDEX payout_period_of_payout ON payout_period (payout_id);
CREATE INDEX outbound_payout_ended ON outbound (account_id) WHERE status IN ('cancelled', 'failed') AND id > 'po_' AND id < 'po`';

INSERT INTO payout_period
SELECT owner, mode, currency, lag(until, 1, 'epoch') OVER (PARTITION BY owner, mode, currency ORDER BY until), until, payout_id, true
FROM (SELECT *, lead(payout_id) OVER (PARTITION BY owner, mode, currency ORDER BY until) AS next_payout
      FROM (SELECT owner, mode, currency, posted_at + interval '1 microsecond' AS until, min(payout_id) AS payout_id
            FROM payout_item JOIN ledger_entry USING (transaction_id, line) GROUP BY 1, 2, 3, 4) claimed) followed
WHERE next_payout IS DISTINCT FROM payout_id;

-- Each booking day of a collection account. One transaction at a time posts to an account, so the trigger changes the rows themselves.
CREATE TABLE posted_day (
    collection_account_id text COLLATE "C" NOT NULL,
    day                   date             NOT NULL,
    amount                bigint           NOT NULL,
    credits               bigint           NOT NULL,
    credit_count          bigint           NOT NULL,
    last_sequence         bigint           NOT NULL,
    PRIMARY KEY (collection_account_id, day)
);

CREATE FUNCTION note_days() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
DECLARE
    direction integer = TG_ARGV[0];
BEGIN
    INSERT INTO posted_day AS known
    SELECT collection_account_id, booking_date, direction * sum(amount), direction * sum(greatest(amount, 0)),
           direction * count(*) FILTER (WHERE amount > 0), max(sequence)
    FROM counted WHERE booking_date IS NOT NULL GROUP BY 1, 2
    ON CONFLICT (collection_account_id, day) DO UPDATE
    SET amount = known.amount + excluded.amount, credits = known.credits + excluded.credits,
        credit_count = known.credit_count + excluded.credit_count, last_sequence = greatest(known.last_sequence, excluded.last_sequence);
    RETURN NULL;
END $$;

CREATE TRIGGER counted AFTER INSERT ON posted_entry REFERENCING NEW TABLE AS counted FOR EACH STATEMENT EXECUTE FUNCTION note_days('1');
CREATE TRIGGER uncounted AFTER UPDATE ON posted_entry REFERENCING OLD TABLE AS counted FOR EACH STATEMENT EXECUTE FUNCTION note_days('-1');
CREATE TRIGGER recounted AFTER UPDATE ON posted_entry REFERENCING NEW TABLE AS counted FOR EACH STATEMENT EXECUTE FUNCTION note_days('1');

INSERT INTO posted_day
SELECT collection_account_id, booking_date, sum(amount), sum(greatest(amount, 0)), count(*) FILTER (WHERE amount > 0), max(sequence)
FROM posted_entry WHERE booking_date IS NOT NULL GROUP BY 1, 2;

CREATE INDEX posted_entry_by_place ON posted_entry (collection_account_id, booking_date, sequence);
DROP INDEX posted_entry_by_day;

-- Rows that add up to the entries which a balance does not cover: those after its day, after its place in the statement, or after
-- its last place on that day.
CREATE FUNCTION posted_beyond(bank text, last_place bigint, last_day date, last_place_of_day bigint)
RETURNS TABLE (amount bigint, credits bigint, credit_count bigint) LANGUAGE sql STABLE AS $$
    SELECT amount, credits, credit_count FROM posted_day WHERE collection_account_id = bank AND day > last_day
    UNION ALL
    SELECT entry.* FROM posted_day,
         LATERAL (SELECT CASE WHEN day = last_day THEN least(last_place, last_place_of_day) ELSE last_place END) covered (through),
         LATERAL (SELECT amount, greatest(amount, 0), (amount > 0)::integer::bigint FROM posted_entry
                  WHERE collection_account_id = bank AND (booking_date, sequence) > (day, through) AND booking_date = day OFFSET 0) entry
    WHERE collection_account_id = bank AND day <= last_day AND last_sequence > through
$$;
