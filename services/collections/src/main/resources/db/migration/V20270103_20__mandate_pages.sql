ALTER TABLE mandate
    ADD merchant_name    text   NOT NULL DEFAULT '',
    -- With the id, it opens the payer's page.
    ADD link_secret      text   NOT NULL DEFAULT replace(gen_random_uuid()::text, '-', ''),
    ADD link_ends_at     timestamptz,
    ADD success_url      text,
    ADD first_payment_id text COLLATE "C",
    -- Personal data: from where, and to what, the payer agreed.
    ADD evidence         json,
    -- The version of which the payer was last sent a copy.
    ADD mailed_version   bigint NOT NULL DEFAULT 0;

CREATE INDEX mandate_by_reference ON mandate (account_id, mode, upper(reference));
CREATE INDEX mandate_not_active ON mandate (account_id, mode, status, id) WHERE status <> 'active';
CREATE INDEX mandate_by_iban ON mandate ((debtor ->> 'iban'));
CREATE INDEX mandate_unused_since ON mandate (coalesce(last_used_on, signed_on)) WHERE status IN ('active', 'blocked');
