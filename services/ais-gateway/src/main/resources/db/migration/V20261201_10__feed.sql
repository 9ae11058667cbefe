CREATE TABLE feed (
    id             text COLLATE "C" PRIMARY KEY,
    request        jsonb  NOT NULL,
    -- Sealed, because a consent's id is what lets its holder read the account.
    consent        text,
    approval_url   text,
    -- The bank's id for the account, known once the consent is valid.
    resource_id    text,
    last_sequence  bigint NOT NULL DEFAULT 0,
    last_reference text,
    last_day       date   NOT NULL
);

CREATE TABLE entry (
    feed_id  text COLLATE "C" NOT NULL REFERENCES feed,
    sequence bigint           NOT NULL,
    -- What tells this entry from every other, however often it is seen.
    identity text COLLATE "C" NOT NULL,
    entry    jsonb            NOT NULL,
    PRIMARY KEY (feed_id, sequence),
    UNIQUE (feed_id, identity)
);
