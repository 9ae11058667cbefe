CREATE TABLE endpoint (
    id            text COLLATE "C" PRIMARY KEY,
    account_id    text COLLATE "C" NOT NULL,
    mode          text        NOT NULL,
    url           text        NOT NULL,
    events        text[]      NOT NULL,
    format        text        NOT NULL,
    sealed_secret text        NOT NULL,
    created_at    timestamptz NOT NULL
);
CREATE INDEX endpoint_of_account ON endpoint (account_id, mode, id);

CREATE TABLE delivery (
    id              text COLLATE "C" PRIMARY KEY,
    endpoint_id     text COLLATE "C" NOT NULL REFERENCES endpoint ON DELETE CASCADE,
    event_id        text        NOT NULL,
    event_type      text        NOT NULL,
    object_id       text        NOT NULL,
    body            text        NOT NULL,
    status          text        NOT NULL,
    attempts        integer     NOT NULL DEFAULT 0,
    -- Null once it has ended. While an attempt runs, the end of its lease.
    next_attempt_at timestamptz,
    created_at      timestamptz NOT NULL
);
CREATE INDEX delivery_due ON delivery (next_attempt_at) WHERE next_attempt_at IS NOT NULL;
CREATE INDEX delivery_of_endpoint ON delivery (endpoint_id, id);
