-- The words of payments get a table of their own, which a worker fills. Creating or changing a payment then only notes its id.
LOCK TABLE payment IN SHARE ROW EXCLUSIVE MODE;

CREATE TABLE payment_search (
    id    text COLLATE "C" PRIMARY KEY,
    words tsvector         NOT NULL
);
INSERT INTO payment_search SELECT id, strip(payment_words(account_id, amount, currency, reference, details, customer, payer)) FROM payment;
CREATE INDEX payment_search_by_word ON payment_search USING gin (words) WITH (gin_pending_list_limit = 2048);

CREATE TABLE payment_unindexed (ids text[] COLLATE "C" NOT NULL)
    WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000, vacuum_truncate = false);

CREATE FUNCTION note_new_words() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    INSERT INTO payment_unindexed SELECT array_agg(id) FROM (SELECT id, row_number() OVER () / 100 AS part FROM added) numbered GROUP BY part;
    RETURN NULL;
END $$;

CREATE FUNCTION note_other_words() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path FROM CURRENT AS $$
BEGIN
    INSERT INTO payment_unindexed
    SELECT array_agg(id) FROM (
        SELECT id, row_number() OVER () / 100 AS part FROM (
            SELECT id, reference, details::text, customer::text, payer::text FROM updated
            EXCEPT SELECT id, reference, details::text, customer::text, payer::text FROM earlier) changed) numbered
    GROUP BY part;
    RETURN NULL;
END $$;

CREATE TRIGGER worded AFTER INSERT ON payment REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION note_new_words();
CREATE TRIGGER reworded AFTER UPDATE ON payment REFERENCING OLD TABLE AS earlier NEW TABLE AS updated
    FOR EACH STATEMENT EXECUTE FUNCTION note_other_words();

DROP INDEX payment_by_word;

-- Erasure finds a payment's entries by this.
CREATE INDEX posted_entry_of_payment ON posted_entry (payment_id) WHERE payment_id IS NOT NULL;
