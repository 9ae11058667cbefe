ALTER TABLE customer
    ADD version  bigint   NOT NULL DEFAULT 1,
    -- Personal data, like the name.
    ADD email    text,
    ADD phone    text,
    ADD address  json,
    ADD vat_id   text,
    ADD locale   text,
    ADD metadata json     NOT NULL DEFAULT '{}',
    -- What a search finds it by, with one word that stands for its account and mode.
    ADD words    tsvector NOT NULL DEFAULT '';
CREATE INDEX customer_by_word ON customer USING gin (words) WITH (gin_pending_list_limit = 2048);
CREATE INDEX customer_merged ON customer (merged_into) WHERE merged_into IS NOT NULL;

-- For the ageing report.
CREATE INDEX payment_open_item_of_account ON payment (account_id, mode, currency, customer_id)
    WHERE customer_id IS NOT NULL AND status NOT IN ('settled', 'cancelled', 'reversed');
