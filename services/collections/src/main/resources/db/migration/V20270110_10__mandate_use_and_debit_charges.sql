-- The last debit that an import named. last_used_on moves on with each debit that goes into a file, and this does not.
ALTER TABLE mandate ADD used_elsewhere_on date;
UPDATE mandate SET used_elsewhere_on = last_used_on
WHERE last_used_on IS NOT NULL AND NOT EXISTS (SELECT FROM debit WHERE mandate_id = mandate.id AND batch_id IS NOT NULL);

CREATE INDEX unmatched_entry_charge ON unmatched_entry ((assignment ->> 'charge_for_payment_id'))
    WHERE assignment ->> 'charge_for_payment_id' IS NOT NULL;
