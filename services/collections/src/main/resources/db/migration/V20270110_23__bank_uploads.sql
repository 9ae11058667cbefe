ALTER TABLE collection_account ADD bank_connection_id text, ADD send_automatically boolean NOT NULL DEFAULT true;
CREATE INDEX collection_account_linked ON collection_account (bank_connection_id) WHERE bank_connection_id IS NOT NULL;

-- The latest attempt to get a batch of transfers or of debits to the bank over a connection.
CREATE TABLE batch_upload (
    batch_id              text COLLATE "C" PRIMARY KEY,
    collection_account_id text        NOT NULL,
    connection_id         text        NOT NULL,
    order_id              text        NOT NULL,
    status                text        NOT NULL,
    number                text,
    detail                text,
    -- Whether the bank may have had the same file before.
    again                 boolean     NOT NULL DEFAULT false,
    created_at            timestamptz NOT NULL
);
CREATE INDEX batch_upload_open ON batch_upload (collection_account_id) WHERE status IN ('waiting', 'unknown', 'refused');

-- Whether its account sent automatically when it was made. One from before is uploaded only on request.
ALTER TABLE outbound_batch ADD automatic boolean NOT NULL DEFAULT false;
ALTER TABLE debit_batch ADD automatic boolean NOT NULL DEFAULT false;
CREATE INDEX outbound_batch_undownloaded ON outbound_batch (collection_account_id) WHERE automatic AND downloaded_at IS NULL AND cancelled_at IS NULL;
CREATE INDEX debit_batch_undownloaded ON debit_batch (collection_account_id) WHERE automatic AND downloaded_at IS NULL AND cancelled_at IS NULL;

-- How far an account has come in the status reports that its connection has downloaded.
CREATE TABLE report_position (
    collection_account_id text   NOT NULL,
    connection_id         text   NOT NULL,
    number                bigint NOT NULL,
    PRIMARY KEY (collection_account_id, connection_id)
);
