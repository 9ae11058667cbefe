CREATE TABLE instruction (
    id             text COLLATE "C" PRIMARY KEY,
    -- The request as it was made; it never changes.
    request        jsonb       NOT NULL,
    version        bigint      NOT NULL,
    status         text        NOT NULL,
    failure_reason text,
    bank_id        text,
    approval_url   text,
    withdrawn      boolean     NOT NULL DEFAULT false,
    created_at     timestamptz NOT NULL
);
