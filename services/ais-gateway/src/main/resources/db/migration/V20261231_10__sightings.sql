-- Safe beside the previous version: it fails to stage any entry, and so changes nothing and never comes to what is dropped here.
ALTER TABLE staged_entry
    DROP COLUMN id,
    DROP COLUMN referenced,
    ADD COLUMN entry_id    text COLLATE "C" NOT NULL DEFAULT '',
    ADD COLUMN detail      text             NOT NULL DEFAULT 'bare',
    ADD COLUMN value_day   date,
    ADD COLUMN payer       integer,
    ADD COLUMN particulars integer,
    ADD COLUMN batch       bigint;
-- The previous version can no longer stage entries, and so adds none that would lack a sighting.
ALTER TABLE staged_entry ALTER entry_id DROP DEFAULT, ALTER detail DROP DEFAULT;

-- What one source shows of one day. Files that show the very same share a row, and the bank's API has one that grows.
CREATE TABLE listing (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    feed_id    text COLLATE "C" NOT NULL,
    day        date             NOT NULL,
    digest     text COLLATE "C" NOT NULL,
    kind       text             NOT NULL,
    format     text             NOT NULL,
    -- Whether its file has earlier and later days too, and so shows all of this one.
    whole      boolean          NOT NULL DEFAULT false,
    segment_id bigint,
    -- Set only inside the transaction that deletes it.
    withdrawn  boolean          NOT NULL DEFAULT false,
    UNIQUE (feed_id, day, digest)
);

-- An entry as one listing shows it.
CREATE TABLE sighting (
    id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    listing_id  bigint           NOT NULL,
    feed_id     text COLLATE "C" NOT NULL,
    day         date             NOT NULL,
    -- Only for an entry with one reference, whose value date is another.
    value_day   date,
    amount      bigint           NOT NULL,
    -- The id that an entry gets if it is made from this.
    entry_id    text COLLATE "C" NOT NULL,
    bank_ref    text COLLATE "C",
    -- What the bank's id is worth: 'none' (as for a row's number), 'shared' with others in its file, or 'unique' there.
    id_use      text             NOT NULL,
    -- What the bank's API calls it.
    api_ref     text COLLATE "C",
    fingerprint text COLLATE "C" NOT NULL,
    detail      text             NOT NULL,
    -- Digests of 16 bits: enough to tell two apart, and too few to name anybody.
    payer       integer,
    particulars integer,
    -- The same for the entries of a notification that a statement may show as one sum.
    batch       bigint,
    -- False for a notification with no id, which may describe an entry but never adds one.
    is_money    boolean          NOT NULL DEFAULT true,
    -- The sighting that describes the entry which this also shows.
    same_as     bigint,
    -- Set once its payer has been erased. A sighting that joins it later takes its words.
    erased      boolean          NOT NULL DEFAULT false,
    entry       json             NOT NULL
);

-- Two days on which files show one bank id or one reference with one amount. Each pair is stored in both orders.
CREATE TABLE linked_day (
    feed_id   text COLLATE "C" NOT NULL,
    amount    bigint           NOT NULL,
    day       date             NOT NULL,
    other_day date             NOT NULL,
    PRIMARY KEY (feed_id, amount, day, other_day)
);

-- The amounts and days whose sightings a transaction has yet to compare.
CREATE UNLOGGED TABLE contested (
    feed_id text COLLATE "C" NOT NULL,
    chunk   integer          NOT NULL,
    amount  bigint           NOT NULL,
    day     date             NOT NULL
) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000);
CREATE INDEX contested_by_chunk ON contested (feed_id, chunk);
CREATE INDEX contested_by_amount ON contested (feed_id, amount, day);

ALTER TABLE entry
    -- The sighting whose words it has. Null once it is withdrawn, and on a row that refines or withdraws another.
    ADD COLUMN described_by bigint,
    -- Set on a row which says that the bank never booked that earlier one.
    ADD COLUMN withdraws    bigint;

CREATE TABLE statement_listing (
    statement_id text COLLATE "C" NOT NULL,
    listing_id   bigint           NOT NULL,
    -- At the end of the listing's day, if the file's balances add up and it goes on to a later day.
    balance      bigint,
    PRIMARY KEY (statement_id, listing_id)
);
CREATE INDEX statement_listing_of_listing ON statement_listing (listing_id);

-- An import that is not withdrawn, for each account that it concerns.
CREATE TABLE statement_feed (
    statement_id text COLLATE "C" NOT NULL,
    feed_id      text COLLATE "C" NOT NULL,
    fresh_until  timestamptz,
    -- Whether the file itself named the account.
    named        boolean          NOT NULL,
    -- The headers of a table, with what the import said about reading it.
    layout       text,
    mapping      json,
    PRIMARY KEY (statement_id, feed_id)
);
CREATE INDEX statement_feed_of_feed ON statement_feed (feed_id, statement_id);

CREATE TABLE balance (
    id           bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    feed_id      text COLLATE "C" NOT NULL,
    day          date             NOT NULL,
    amount       bigint           NOT NULL,
    kind         text             NOT NULL,
    statement_id text COLLATE "C",
    segment_id   bigint,
    -- The feed's last sequence when it was stated. Null if it is known to cover all of its day.
    through      bigint,
    stated_at    timestamptz      NOT NULL,
    author       json
);
CREATE INDEX balance_by_day ON balance (feed_id, day);
CREATE INDEX balance_of_statement ON balance (statement_id) WHERE statement_id IS NOT NULL;
CREATE UNIQUE INDEX balance_once_a_day ON balance (feed_id, kind, day) WHERE statement_id IS NULL;

-- The sum of the entries that are not withdrawn.
CREATE TABLE day_total (
    feed_id text COLLATE "C" NOT NULL,
    day     date             NOT NULL,
    amount  numeric          NOT NULL,
    PRIMARY KEY (feed_id, day)
);

-- What a dry run would have added, kept for an hour so that its effects can be asked for.
CREATE TABLE statement_preview (
    id         text COLLATE "C" PRIMARY KEY,
    mode       text             NOT NULL,
    changes    json             NOT NULL,
    created_at timestamptz      NOT NULL
);
CREATE INDEX statement_preview_created_at ON statement_preview (created_at);

-- Each stored entry becomes a sighting. Only the import that first brought it can be told: the next one by the time in their ids.
CREATE INDEX entry_refining ON entry (feed_id, refines) WHERE refines IS NOT NULL;

CREATE UNLOGGED TABLE earlier AS
SELECT feed_id, sequence, entry.id AS entry_id, day, amount, bank_ref, api_ref, note_ref, fingerprint,
       CASE WHEN NOT referenced THEN 'bare' WHEN fingerprint ~ '^RF\w+$' THEN 'one_reference' ELSE 'several' END AS detail,
       (SELECT ('x' || left(encode(sha256(convert_to(iban, 'UTF8')), 'hex'), 4))::bit(16)::integer
        FROM upper(replace(entry.entry ->> 'counterparty_iban', ' ', '')) iban WHERE iban ~ '^[A-Z]{2}\d\d[A-Z]{0,4}\d[A-Z0-9]{6,29}$') AS payer,
       coalesce((SELECT fuller.entry FROM entry fuller WHERE fuller.feed_id = entry.feed_id AND fuller.refines = entry.sequence
                 ORDER BY fuller.sequence DESC LIMIT 1), entry.entry) AS entry,
       CASE WHEN api_ref IS NULL THEN (
           SELECT min(statement.id) FROM statement
           WHERE statement.id >= 'stm_' || substr(entry.id, 4, 11) AND mode = feed.request ->> 'mode' AND (result ->> 'new_entries')::bigint > 0) END AS statement_id
FROM entry JOIN feed ON feed.id = feed_id WHERE refines IS NULL;

-- Two imports may have run at once. One that does not come out at its own count keeps no entries, and cannot be withdrawn.
UPDATE earlier SET statement_id = NULL WHERE statement_id IN (
    SELECT statement.id FROM earlier JOIN statement ON statement.id = statement_id
    GROUP BY statement.id HAVING count(*) <> (result ->> 'new_entries')::bigint);

-- An entry that the API or a notification gave an id is in a listing of that kind too, so that the id is known again.
CREATE UNLOGGED TABLE earlier_sighting AS
SELECT earlier.*, true AS is_money, kind, digest, given_id
FROM earlier, LATERAL (VALUES ('earlier', 'earlier ' || coalesce(statement_id, ''), true),
                              ('bank', 'bank', api_ref IS NOT NULL),
                              ('notification', 'notified ' || coalesce(statement_id, ''), note_ref IS NOT NULL)) AS source (kind, digest, applies),
     LATERAL (SELECT CASE WHEN kind = 'notification' THEN coalesce(split_part(note_ref, ' RF', 1), bank_ref) ELSE bank_ref END) AS own (given_id)
WHERE applies
UNION ALL
SELECT feed_id, NULL, id, day, amount, NULL, NULL, NULL, fingerprint, CASE WHEN fingerprint ~ '^RF\w+$' THEN 'one_reference' ELSE 'several' END,
       NULL, entry, NULL, false, 'notification', 'detail', NULL
FROM entry_detail;

INSERT INTO listing (feed_id, day, digest, kind, format)
SELECT DISTINCT feed_id, day, digest, kind, CASE WHEN kind = 'notification' THEN 'camt.054' ELSE kind END FROM earlier_sighting;

INSERT INTO sighting (listing_id, feed_id, day, amount, entry_id, bank_ref, id_use, api_ref, fingerprint, detail, payer, is_money, entry)
SELECT listing.id, feed_id, day, amount, entry_id, given_id, CASE WHEN given_id IS NULL THEN 'none' ELSE 'shared' END,
       CASE WHEN listing.kind = 'bank' THEN api_ref END, fingerprint, detail, payer, is_money, entry
FROM earlier_sighting JOIN listing USING (feed_id, day, digest) ORDER BY feed_id, sequence;

UPDATE entry SET described_by = sighting.id
FROM sighting JOIN listing ON listing.id = listing_id
WHERE kind = 'earlier' AND entry.feed_id = sighting.feed_id AND entry.id = entry_id AND refines IS NULL;

UPDATE sighting SET same_as = described_by FROM entry
WHERE entry.feed_id = sighting.feed_id AND entry.id = entry_id AND described_by <> sighting.id;

INSERT INTO statement_listing (statement_id, listing_id)
SELECT DISTINCT statement_id, listing.id FROM earlier_sighting JOIN listing USING (feed_id, day, digest) WHERE statement_id IS NOT NULL AND digest <> 'bank';

INSERT INTO statement_feed (statement_id, feed_id, fresh_until, named)
SELECT statement_id, feed_id, least((result ->> 'created_at')::timestamptz, (max(day) + 1)::timestamp AT TIME ZONE 'UTC') + interval '5 days', false
FROM earlier JOIN statement ON statement.id = statement_id GROUP BY statement.id, statement_id, feed_id;

INSERT INTO day_total SELECT feed_id, day, sum(amount) FROM earlier GROUP BY 1, 2;

-- A balance from far ahead would hide every true one, and is left behind.
INSERT INTO balance (feed_id, day, amount, kind, statement_id, through, stated_at)
SELECT id, (balance ->> 'day')::date, (balance ->> 'amount')::bigint, 'closing',
       (SELECT max(statement_id) FROM earlier WHERE feed_id = feed.id AND sequence <= (balance ->> 'sequence')::bigint),
       (balance ->> 'sequence')::bigint, (balance ->> 'at')::timestamptz
FROM feed WHERE request ->> 'bank' IS NULL AND (balance ->> 'day')::date <= (balance ->> 'at')::timestamptz::date + 14;

DROP TABLE earlier, earlier_sighting, entry_detail, segment_count;
DROP INDEX entry_notified;
-- Rows are appended only under their feed's lock, and a large import need not check each of them again.
ALTER TABLE entry DROP CONSTRAINT entry_feed_id_fkey;

CREATE INDEX entry_described ON entry (described_by) WHERE described_by IS NOT NULL;
CREATE INDEX entry_withdrawing ON entry (feed_id, withdraws) WHERE withdraws IS NOT NULL;
CREATE INDEX sighting_of_listing ON sighting (listing_id);
CREATE INDEX sighting_alike ON sighting (feed_id, amount, day, api_ref);
CREATE INDEX sighting_by_bank_ref ON sighting (bank_ref) WHERE id_use = 'unique';
CREATE INDEX sighting_by_value_day ON sighting (feed_id, value_day) WHERE value_day IS NOT NULL;
CREATE INDEX sighting_confirming ON sighting (same_as) WHERE same_as IS NOT NULL;
CREATE INDEX sighting_in_batch ON sighting (feed_id, day) WHERE batch IS NOT NULL;
