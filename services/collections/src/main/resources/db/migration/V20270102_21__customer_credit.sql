-- Tells whether an amount is one that only one customer owes.
CREATE INDEX payment_open_amount ON payment (account_id, mode, amount, customer_id)
    WHERE customer_id IS NOT NULL AND status NOT IN ('settled', 'cancelled', 'reversed');

-- A customer's credit pays its next payment, whichever way that is made. Whoever posts credit schedules the job too, a moment
-- ahead, so that it also finds a payment that was being made meanwhile.
CREATE FUNCTION offer_credit() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    INSERT INTO job (kind, subject, sandbox, run_at)
    SELECT 'use-customer-credit', NEW.customer_id, NEW.mode = 'sandbox', NEW.created_at
    WHERE EXISTS (SELECT FROM unmatched_entry WHERE customer_id = NEW.customer_id AND amount_credit > 0)
    ON CONFLICT (kind, subject) DO UPDATE SET run_at = least(job.run_at, excluded.run_at), turn = job.turn + 1;
    RETURN NULL;
END $$;
CREATE TRIGGER credit_offered AFTER INSERT ON payment FOR EACH ROW WHEN (NEW.customer_id IS NOT NULL) EXECUTE FUNCTION offer_credit();

-- Merging two customers brings one's credit and the other's payments together.
CREATE FUNCTION offer_merged_credit() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    INSERT INTO job (kind, subject, sandbox, run_at) VALUES ('use-customer-credit', NEW.merged_into, NEW.mode = 'sandbox', NEW.created_at)
    ON CONFLICT (kind, subject) DO UPDATE SET run_at = least(job.run_at, excluded.run_at), turn = job.turn + 1;
    RETURN NULL;
END $$;
CREATE TRIGGER credit_merged AFTER UPDATE OF merged_into ON customer FOR EACH ROW
    WHEN (OLD.merged_into IS NULL AND NEW.merged_into IS NOT NULL) EXECUTE FUNCTION offer_merged_credit();
