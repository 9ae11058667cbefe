ALTER TABLE collection_account
    ADD COLUMN active             boolean NOT NULL DEFAULT true,
    -- Rises with each change that the feed must follow.
    ADD COLUMN revision           bigint  NOT NULL DEFAULT 1,
    -- The last place in the statement that is proved on proved_day itself, for a balance may be from the middle of a day.
    ADD COLUMN proved_day_through bigint  NOT NULL DEFAULT -1;
UPDATE collection_account SET proved_day_through = proved_through;

CREATE INDEX posted_entry_by_day ON posted_entry (collection_account_id, booking_date);
CREATE INDEX credit_by_sequence ON credit (collection_account_id, sequence);
CREATE INDEX unmatched_entry_reversing ON unmatched_entry (coalesce(assignment ->> 'credit_id', assignment ->> 'payment_id'))
    WHERE credit_id IS NULL AND status = 'assigned';

-- Set on a credit that was withdrawn after some of its money had left. If it is imported again, it makes good that loss.
ALTER TABLE credit ADD COLUMN awaited boolean NOT NULL DEFAULT false;
CREATE INDEX credit_awaited ON credit (collection_account_id, amount) WHERE awaited;

-- Who changed what about a collection account or its entries.
CREATE TABLE correction (
    id                    text COLLATE "C" PRIMARY KEY,
    collection_account_id text COLLATE "C" NOT NULL,
    document              json             NOT NULL
);
CREATE INDEX correction_of_account ON correction (collection_account_id, id);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON correction FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- Nothing is sent from the time that a withdrawal is asked for until the books have read the feed as far as it reaches.
ALTER TABLE collection_account ADD COLUMN withdrawing_until timestamptz, ADD COLUMN withdrawn_through bigint;

-- A debit that reversed a payment is now listed as assigned, so that it can be undone. Those from before get their rows here.
INSERT INTO unmatched_entry (id, mode, collection_account_id, sequence, entry, alarming, status, assignment, created_at)
SELECT 'une' || substr(reversal.id, 4), reversal.mode, posted.collection_account_id, sequence,
       json_build_object('booking_date', booking_date, 'amount', json_build_object('minor_units', reversal.amount, 'currency', reversal.currency),
                         'text', transfer_reference, 'kind', 'reversal'),
       false, 'assigned',
       -- The time is spelt as the service spells it.
       json_build_object('payment_id', payment_id, 'assigned_at',
                         regexp_replace(to_char(posted_at AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.US"Z"'), '(\.000)?000Z$', 'Z')),
       posted_at
FROM (SELECT *, row_number() OVER (PARTITION BY payment_id, amount, booking_date ORDER BY id DESC) AS turn
      FROM (SELECT id, posting.mode, posting.currency, payment_id, booking_date, posting.posted_at, sum(amount)::bigint AS amount
            FROM ledger_transaction posting JOIN ledger_entry ON transaction_id = id
            WHERE kind = 'payment_reversed' AND account = 'bank' GROUP BY id) summed) reversal
JOIN (SELECT *, row_number() OVER (PARTITION BY payment_id, amount, booking_date ORDER BY sequence DESC, part DESC) AS turn
      FROM posted_entry WHERE payment_id IS NOT NULL AND amount < 0) posted USING (payment_id, amount, booking_date, turn)
JOIN payment ON payment.id = payment_id;
