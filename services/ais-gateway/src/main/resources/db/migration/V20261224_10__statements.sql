ALTER TABLE feed
    ADD COLUMN balance      json,
    ADD COLUMN fresh_until  timestamptz,
    ADD COLUMN full_read_at timestamptz;

ALTER TABLE entry
    ADD COLUMN id          text COLLATE "C",
    ADD COLUMN day         date,
    ADD COLUMN amount      bigint,
    -- The id and the text only say which entry is which. How many there are is decided by counting.
    ADD COLUMN bank_ref    text COLLATE "C",
    ADD COLUMN fingerprint text COLLATE "C" NOT NULL DEFAULT '',
    ADD COLUMN referenced  boolean NOT NULL DEFAULT false,
    -- What the API's new entries, and notifications, call it.
    ADD COLUMN api_ref     text COLLATE "C",
    ADD COLUMN note_ref    text COLLATE "C",
    -- Set on a row that is no new money, but a fuller account of that earlier one.
    ADD COLUMN refines     bigint;
UPDATE entry SET id = 'be_' || substr(feed_id, 6, 11) || left(md5(feed_id), 8) || lpad(sequence::text, 12, '0'),
                 day = (entry ->> 'booking_date')::date, amount = (entry #>> '{amount,minor_units}')::bigint,
                 bank_ref = substring(identity FROM ' id (.*)'), api_ref = identity, referenced = true;
ALTER TABLE entry DROP COLUMN identity, ALTER id SET NOT NULL, ALTER day SET NOT NULL, ALTER amount SET NOT NULL,
    ALTER entry TYPE json;
CREATE INDEX entry_by_id ON entry (id);
CREATE INDEX entry_alike ON entry (feed_id, day, amount, api_ref);
CREATE INDEX entry_notified ON entry (feed_id, note_ref) WHERE note_ref IS NOT NULL;

-- Entries on their way in, so that no file or reading has to fit in memory.
CREATE UNLOGGED TABLE staged_entry (
    load        text COLLATE "C" NOT NULL,
    part        integer          NOT NULL,
    place       bigint           NOT NULL,
    id          text             NOT NULL,
    day         date             NOT NULL,
    amount      bigint           NOT NULL,
    bank_ref    text COLLATE "C",
    own_ref     text COLLATE "C",
    fingerprint text COLLATE "C" NOT NULL,
    referenced  boolean          NOT NULL,
    entry       json             NOT NULL,
    staged_at   timestamptz      NOT NULL
) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000);
CREATE INDEX staged_entry_of_load ON staged_entry (load, part);
CREATE INDEX staged_entry_staged_at ON staged_entry USING brin (staged_at);

-- What a bank said of an entry that is known only without its references, or not known yet.
CREATE TABLE entry_detail (
    feed_id     text COLLATE "C" NOT NULL REFERENCES feed,
    day         date             NOT NULL,
    amount      bigint           NOT NULL,
    fingerprint text COLLATE "C" NOT NULL,
    id          text             NOT NULL,
    entry       json             NOT NULL,
    PRIMARY KEY (feed_id, day, amount, fingerprint)
);

-- A statement whose balances add up. Those whose balances chain are one view of the days that they share.
CREATE TABLE segment (
    id        bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    feed_id   text COLLATE "C" NOT NULL REFERENCES feed,
    opening   bigint NOT NULL,
    closing   bigint NOT NULL,
    first_day date   NOT NULL,
    last_day  date   NOT NULL,
    entries   bigint NOT NULL,
    UNIQUE (feed_id, last_day, first_day, opening, closing, entries)
);

CREATE TABLE segment_count (
    segment_id bigint  NOT NULL,
    day        date    NOT NULL,
    amount     bigint  NOT NULL,
    count      integer NOT NULL,
    PRIMARY KEY (segment_id, day, amount)
);

CREATE TABLE statement (
    id     text COLLATE "C" PRIMARY KEY,
    mode   text NOT NULL,
    result json NOT NULL
);
