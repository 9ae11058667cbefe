-- Changes other than the cancellation, each of which raises the order's version.
ALTER TABLE partner_order ADD revisions integer NOT NULL DEFAULT 0;

-- The last that was heard of the payment, so that later news of the same reversal does not open the invoice again.
ALTER TABLE partner_invoice ADD payment_status text;
