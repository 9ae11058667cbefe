CREATE TABLE idempotency_key (
    account_id  text COLLATE "C" NOT NULL,
    mode        text COLLATE "C" NOT NULL,
    key         text COLLATE "C" NOT NULL,
    fingerprint text             NOT NULL,
    -- Both are null while the first request is still running.
    status      integer,
    body        text,
    sealed      boolean          NOT NULL DEFAULT false,
    created_at  timestamptz      NOT NULL,
    PRIMARY KEY (account_id, mode, key)
);
CREATE INDEX idempotency_key_created_at ON idempotency_key USING brin (created_at);
