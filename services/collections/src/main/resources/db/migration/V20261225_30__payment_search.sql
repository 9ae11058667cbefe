-- Text as it is searched: without accents, and with references and e-mail addresses split at their punctuation.
CREATE FUNCTION search_words(typed text) RETURNS tsvector LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN to_tsvector('simple', translate(
    CASE WHEN octet_length(typed) = length(typed) THEN typed
         ELSE regexp_replace(normalize(typed, NFKD), '[\u0300-\u036f]', '', 'g') END,
    '-_./@:+<&', '         '));

-- The owner, the amount and the currency are words too, with a mark that no text yields, so one index serves them all.
CREATE FUNCTION payment_words(account text, amount bigint, currency text, reference text, details json, customer json, payer json)
RETURNS tsvector LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN array_to_tsvector(ARRAY['=' || account, '=' || amount::text, '=' || currency]) || search_words(
    coalesce(reference, '') || ' ' || coalesce(details ->> 'description', '') || ' ' || coalesce(customer ->> 'name', '')
    || ' ' || coalesce(customer ->> 'email', '') || ' ' || coalesce(payer ->> 'name', ''));

-- Whoever fills the pending list merges it, so a short one keeps that request's wait short.
CREATE INDEX payment_by_word ON payment USING gin (payment_words(account_id, amount, currency, reference, details, customer, payer))
    WITH (gin_pending_list_limit = 512);

-- Settled payments are most of them, and so are quickly found without it.
CREATE INDEX payment_by_status ON payment (account_id, mode, status, id) WHERE status <> 'settled';
