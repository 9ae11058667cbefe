-- Finds the debit that took a credit back, where the debit was read first.
CREATE INDEX unmatched_entry_own_debit ON unmatched_entry (collection_account_id, (entry #>> '{amount,minor_units}'), (entry ->> 'booking_date'))
    WHERE status = 'assigned' AND assignment ->> 'matched_by' = 'own_debit';

-- A customer may pay an invoice before the merchant has entered it. Only a payment of just an amount that waits asks for another
-- look, so that making payments does not queue on the account's one job.
CREATE INDEX unmatched_entry_open_credit ON unmatched_entry (collection_account_id, amount_open) WHERE amount_open > 0;
CREATE FUNCTION match_again() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    INSERT INTO job (kind, subject, sandbox, run_at)
    SELECT 'match-again', NEW.collection_account_id, NEW.mode = 'sandbox', NEW.created_at
    WHERE EXISTS (SELECT FROM unmatched_entry
                  WHERE collection_account_id = NEW.collection_account_id AND amount_open > 0 AND amount_open = NEW.amount)
    ON CONFLICT (kind, subject) DO UPDATE SET run_at = least(job.run_at, excluded.run_at), turn = job.turn + 1;
    RETURN NULL;
END $$;
CREATE TRIGGER payment_awaited AFTER INSERT ON payment FOR EACH ROW WHEN (NEW.reference_key IS NOT NULL) EXECUTE FUNCTION match_again();
