-- Gives all the money that came in before there were allocations its credits and allocations, from the ledger and from suspense.
-- No total of a payment and no posting changes.

UPDATE payment SET application_fee_taken = (details ->> 'application_fee')::bigint
WHERE settled_at IS NOT NULL AND (details ->> 'application_fee')::bigint > 0
  AND (SELECT sum(amount) FROM ledger_transaction posting JOIN ledger_entry ON transaction_id = posting.id
       WHERE payment_id = payment.id AND purpose = 'application_fee' AND owner = payment.account_id) > 0;

-- A refund to another account that was checked and no longer held had been approved.
UPDATE outbound SET state = jsonb_set(state::jsonb, '{route,approval}', '{"needed": [], "given": ["other_account"]}')::json
WHERE status IN ('pending', 'sent') AND state #>> '{route,payee_check}' IS NOT NULL AND state #>> '{route,hold}' IS DISTINCT FROM 'approval';
UPDATE outbound SET state = jsonb_set(state::jsonb, '{route,approval}', '{"needed": ["other_account"], "given": []}')::json
WHERE status = 'pending' AND id LIKE 're\_%' AND state #>> '{route,hold}' = 'approval';
-- A merchant could choose where a return from suspense went, if the operator had made it while acting for that merchant.
UPDATE outbound SET state = jsonb_set(state::jsonb, '{route,untrusted}', 'true')::json
WHERE status = 'pending' AND terms ->> 'source' = 'suspense'
  AND account_id NOT IN (SELECT opened_by FROM collection_account WHERE opened_by IS NOT NULL);

-- 1. Entries that are or were in suspense. Each is its own credit.
UPDATE unmatched_entry SET
    credit_id   = CASE WHEN (entry #>> '{amount,minor_units}')::bigint > 0 AND status <> 'replaced' THEN 'crd' || substr(id, 4) END,
    amount_open = CASE WHEN status = 'open' THEN (entry #>> '{amount,minor_units}')::bigint ELSE 0 END;

INSERT INTO credit (id, mode, collection_account_id, sequence, booking_date, amount, currency, payer, marks)
SELECT credit_id, mode, collection_account_id, coalesce(sequence, 0), (entry ->> 'booking_date')::date,
       (entry #>> '{amount,minor_units}')::bigint, entry #>> '{amount,currency}',
       CASE WHEN coalesce(entry ->> 'counterparty_name', entry ->> 'counterparty_iban') IS NOT NULL
            THEN json_build_object('name', entry -> 'counterparty_name', 'iban', entry -> 'counterparty_iban')
            ELSE (SELECT payer FROM payment WHERE payment.id = assignment ->> 'payment_id' AND payer::text = '{}') END,
       concat_ws(' ', mark('E', entry ->> 'end_to_end_id'), mark('T', entry ->> 'text'), mark('A', entry ->> 'counterparty_iban'),
                 (SELECT string_agg(DISTINCT found[1], ' ')
                  FROM regexp_matches(plain(concat(entry ->> 'end_to_end_id', entry ->> 'structured_reference', entry ->> 'text')),
                                      '(RF[0-9]{2}[0-9A-Z]{12})', 'g') found))
FROM unmatched_entry WHERE credit_id IS NOT NULL;

INSERT INTO allocation
SELECT credit_id,
       CASE WHEN status = 'open' THEN 'suspense' WHEN status = 'returned' THEN 'refund'
            WHEN assignment ->> 'outbound_id' IS NOT NULL THEN 'return'
            WHEN assignment ->> 'ledger_account' = 'available' THEN 'top_up' ELSE assignment ->> 'ledger_account' END,
       NULL, assignment ->> 'outbound_id', assignment ->> 'account_id', credit.amount
FROM unmatched_entry JOIN credit ON credit.id = credit_id WHERE assignment ->> 'payment_id' IS NULL;

-- Money that could not be sent back got a second entry. A reversal must find that one, since the money is there.
DO $$
DECLARE pair record;
BEGIN
    FOR pair IN SELECT earlier.credit_id AS earlier, later.credit_id AS later
                FROM unmatched_entry earlier JOIN unmatched_entry later
                    ON later.entry ->> 'text' = 'Could not be sent back: ' || (earlier.assignment ->> 'outbound_id')
                WHERE earlier.status = 'returned' AND later.sequence IS NULL
                  AND later.entry #>> '{amount,minor_units}' = earlier.entry #>> '{amount,minor_units}'
                ORDER BY later.id LOOP
        UPDATE credit SET (marks, booking_date) = (SELECT marks, booking_date FROM credit WHERE id = pair.earlier) WHERE id = pair.later;
        UPDATE credit SET marks = '' WHERE id = pair.earlier;
    END LOOP;
END $$;

-- 2. What each transaction put on a bank account or took out of suspense.
CREATE TEMPORARY TABLE booked AS
SELECT 'crd' || substr(posting.id, 4) COLLATE "C" AS id, posting.id AS transaction_id, kind, posting.mode, posting.currency,
       payment_id, outbound_id, booking_date, account AS side, owner AS collection_account_id, sum(amount)::bigint AS amount
FROM ledger_transaction posting JOIN ledger_entry ON transaction_id = posting.id
WHERE account IN ('bank', 'suspense')
  AND kind IN ('payment_received', 'payment_settled', 'payment_reversed', 'top_up', 'refund_returned', 'payout_returned')
GROUP BY posting.id, account, owner;
CREATE INDEX ON booked (payment_id);
ANALYZE booked;

-- 3. Top-ups, and returns of refunds and payouts.
INSERT INTO credit (id, mode, collection_account_id, sequence, booking_date, amount, currency, marks)
SELECT id, mode, collection_account_id, 0, booking_date, amount, currency, coalesce(
           (SELECT reference FROM outbound WHERE outbound.id = outbound_id),
           (SELECT reference FROM standing_reference standing JOIN ledger_entry entry ON owner = standing.account_id
            WHERE entry.transaction_id = booked.transaction_id AND series_id IS NULL
              AND standing.collection_account_id = booked.collection_account_id), '')
FROM booked WHERE amount > 0 AND (kind = 'top_up' OR (kind LIKE '%\_returned' AND side = 'bank'));

INSERT INTO allocation
SELECT id, CASE WHEN kind = 'top_up' THEN 'top_up' ELSE 'return' END, NULL, outbound_id,
       (SELECT owner FROM ledger_entry entry WHERE entry.transaction_id = booked.transaction_id AND kind = 'top_up' AND account = 'available'),
       amount
FROM booked WHERE amount > 0 AND (kind = 'top_up' OR (kind LIKE '%\_returned' AND side = 'bank'));

-- 4. Credits that named their payment. Only the last payer was kept here, so where a payment had several credits, a job reads
-- each one's payer from the statement.
CREATE TEMPORARY TABLE receipt AS
SELECT *, count(*) OVER (PARTITION BY payment_id) = 1 AS alone,
       row_number() OVER (PARTITION BY payment_id, side, amount, booking_date ORDER BY id) AS turn
FROM booked WHERE kind IN ('payment_received', 'payment_settled') AND amount > 0;
ANALYZE receipt;

INSERT INTO credit (id, mode, collection_account_id, sequence, booking_date, amount, currency, payer, payer_unread, marks)
SELECT receipt.id, receipt.mode, receipt.collection_account_id, coalesce(posted.sequence, 0), receipt.booking_date, receipt.amount,
       receipt.currency, CASE WHEN alone THEN payer ELSE '{}' END,
       NOT alone AND payer::text IS DISTINCT FROM '{}' AND posted.sequence IS NOT NULL,
       concat_ws(' ', transfer_reference, standing.reference, CASE WHEN alone THEN mark('A', payer ->> 'iban') END)
FROM receipt JOIN payment ON payment.id = receipt.payment_id
LEFT JOIN standing_reference standing USING (series_id)
LEFT JOIN (SELECT *, row_number() OVER (PARTITION BY payment_id, amount, booking_date ORDER BY sequence, part) AS turn
           FROM posted_entry WHERE payment_id IS NOT NULL AND amount > 0) posted
    ON (posted.payment_id, posted.amount, posted.booking_date, posted.turn) = (receipt.payment_id, receipt.amount, receipt.booking_date, receipt.turn)
WHERE side = 'bank';

-- Every credit of a payment starts as paying it. For most payments that is all there is to say.
INSERT INTO allocation
SELECT id, 'payment', payment_id, NULL, NULL, amount FROM receipt WHERE side = 'bank'
UNION ALL
SELECT credit_id, 'payment', assignment ->> 'payment_id', NULL, NULL, credit.amount
FROM unmatched_entry JOIN credit ON credit.id = credit_id WHERE assignment ->> 'payment_id' IS NOT NULL;
ANALYZE credit, allocation;

-- Moves up to an amount of a payment's money from one use to another, and answers how much it found. It takes first from the
-- credit of just that amount if exact, then from those of the given account, and then from the latest or the oldest.
CREATE FUNCTION pg_temp.shift(paid text, wanted bigint, old_use text, new_use text, refund text, exact boolean, iban text, latest boolean)
RETURNS bigint LANGUAGE plpgsql AS $$
DECLARE
    part record;
    rest bigint := wanted;
    taken bigint;
BEGIN
    FOR part IN SELECT credit_id, allocation.amount FROM allocation JOIN credit ON credit.id = credit_id
                WHERE payment_id = paid AND use = old_use AND outbound_id IS NULL AND allocation.amount > 0
                ORDER BY exact AND allocation.amount = wanted DESC, (payer ->> 'iban' = iban) IS TRUE DESC,
                         CASE WHEN latest THEN credit_id END DESC, credit_id LOOP
        EXIT WHEN rest <= 0;
        taken := least(rest, part.amount);
        UPDATE allocation SET amount = amount - taken
        WHERE credit_id = part.credit_id AND use = old_use AND payment_id = paid AND outbound_id IS NULL;
        INSERT INTO allocation VALUES (part.credit_id, new_use, paid, refund, NULL, taken)
        ON CONFLICT ON CONSTRAINT allocation_once DO UPDATE SET amount = allocation.amount + excluded.amount;
        rest := rest - taken;
    END LOOP;
    RETURN wanted - rest;
END $$;

DO $$
DECLARE
    paid record;
    debit record;
    refund record;
    surplus bigint;
    gone bigint;
BEGIN
    FOR paid IN SELECT payment.*, coalesce(allocated, 0) AS allocated FROM payment
                LEFT JOIN (SELECT payment_id, sum(amount)::bigint AS allocated FROM allocation GROUP BY 1) own ON own.payment_id = id
                WHERE amount_credited <> coalesce(allocated, 0) OR amount_received <> coalesce(allocated, 0)
                   OR id IN (SELECT payment_id FROM outbound)
                   OR id IN (SELECT payment_id FROM booked WHERE kind = 'payment_reversed') LOOP
        surplus := paid.allocated - paid.amount_received;

        FOR debit IN SELECT -amount AS amount, NULL AS iban FROM booked
                     WHERE payment_id = paid.id AND kind = 'payment_reversed' AND side = 'bank'
                     UNION ALL
                     SELECT -(entry #>> '{amount,minor_units}')::bigint, entry ->> 'counterparty_iban' FROM unmatched_entry
                     WHERE paid.id IN (SELECT payment_id FROM booked WHERE payment_id = paid.id AND kind = 'payment_reversed')
                       AND assignment ->> 'payment_id' = paid.id AND credit_id IS NULL LOOP
            surplus := surplus - pg_temp.shift(paid.id, debit.amount, 'payment', 'reversed', NULL, true, debit.iban, true);
        END LOOP;
        PERFORM pg_temp.shift(paid.id, surplus, 'payment', 'reversed', NULL, true, NULL, true);

        -- What is missing came from an entry that the bank later described more fully, which left no trace of its own.
        IF surplus < 0 THEN
            INSERT INTO credit (id, mode, collection_account_id, sequence, booking_date, amount, currency, payer, marks)
            VALUES ('crd' || substr(paid.id, 4), paid.mode, paid.collection_account_id, 0,
                    coalesce((SELECT min(booking_date) FROM booked WHERE payment_id = paid.id), paid.created_at::date),
                    -surplus, paid.currency,
                    CASE WHEN (SELECT count(*) FROM booked WHERE payment_id = paid.id AND kind IN ('payment_received', 'payment_settled')) <= 1
                         THEN paid.payer ELSE '{}' END,
                    paid.transfer_reference);
            INSERT INTO allocation VALUES ('crd' || substr(paid.id, 4), 'payment', paid.id, NULL, NULL, -surplus);
        END IF;

        -- What the merchant was not credited with is owed, went back, or was kept as a fee. The latest money is the excess.
        gone := paid.amount_received - paid.amount_credited - paid.amount_owed;
        PERFORM pg_temp.shift(paid.id, paid.amount_owed, 'payment', 'owed', NULL, false, NULL, true);
        PERFORM pg_temp.shift(paid.id, gone, 'payment', 'refund_fee', NULL, false, NULL, true);

        FOR refund IN SELECT id, terms ->> 'source' AS source, state #>> '{route,destination,iban}' AS iban,
                             amount - (state ->> 'returned')::bigint AS outlay, (terms #>> '{fee,minor_units}')::bigint AS fee
                      FROM outbound WHERE payment_id = paid.id AND status NOT IN ('cancelled', 'failed')
                      ORDER BY status IN ('pending', 'sent') DESC, id LOOP
            PERFORM pg_temp.shift(paid.id, refund.outlay, CASE WHEN refund.source = 'available' THEN 'payment' ELSE 'refund_fee' END,
                                  'refund', refund.id, false, refund.iban, false);
            IF refund.source = 'owed_to_payer' THEN
                PERFORM pg_temp.shift(paid.id, refund.fee, 'refund_fee', 'refund_fee', refund.id, false, refund.iban, false);
            END IF;
            -- A refund that came back whole still says which credit it was of.
            INSERT INTO allocation SELECT max(credit_id), 'refund', paid.id, refund.id, NULL, 0 FROM allocation
            WHERE payment_id = paid.id AND use <> 'reversed' AND refund.outlay = 0 HAVING count(*) > 0;
        END LOOP;
    END LOOP;
END $$;

-- These payments now show another payer or another net, which a job announces.
INSERT INTO job (kind, subject, run_at)
SELECT 'restate-payment', id, timestamptz '2000-01-01 00:00Z' FROM payment
WHERE status = 'reversed' OR id IN (SELECT payment_id FROM receipt WHERE NOT alone)
   OR id IN (SELECT payment_id FROM booked WHERE kind = 'payment_reversed');

-- Safe beside the previous version: these are the two temporary tables from above.
DROP TABLE booked, receipt;
