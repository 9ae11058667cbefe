CREATE TABLE outbox (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    topic      text        NOT NULL,
    key        text        NOT NULL,
    payload    text        NOT NULL,
    created_at timestamptz NOT NULL
) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000, vacuum_truncate = false);

-- Which replica is relaying. Losing it in a crash only frees it, so it is not worth a flush to disk.
CREATE UNLOGGED TABLE outbox_lease (
    only_row   boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    holder     text        NOT NULL,
    held_until timestamptz NOT NULL
);

CREATE TABLE inbox (
    consumer    text             NOT NULL,
    event_id    text COLLATE "C" NOT NULL,
    received_at timestamptz      NOT NULL,
    PRIMARY KEY (consumer, event_id)
);
CREATE INDEX inbox_received_at ON inbox USING brin (received_at);

CREATE TABLE job (
    kind    text             NOT NULL,
    subject text COLLATE "C" NOT NULL,
    run_at  timestamptz      NOT NULL,
    -- Changes with every claim and every scheduling, so that a run can only finish the turn that it claimed.
    turn    bigint           NOT NULL DEFAULT 0,
    runs    integer          NOT NULL DEFAULT 0,
    PRIMARY KEY (kind, subject)
) WITH (autovacuum_vacuum_scale_factor = 0.05);
CREATE INDEX job_due ON job (kind, run_at);
