CREATE TABLE ebics_connection (
    id          text COLLATE "C" PRIMARY KEY,
    mode        text NOT NULL,
    -- Empty for the operator.
    owner       text NOT NULL,
    -- The host, partner and user, since two connections of one user would take each other's statements.
    subscriber  text NOT NULL,
    state       json NOT NULL,
    sealed_keys text,
    CONSTRAINT ebics_connection_of_user UNIQUE (mode, owner, subscriber)
);

-- Compressed and sealed.
CREATE TABLE file_piece (
    file_id    text        NOT NULL,
    number     integer     NOT NULL,
    sealed     text        NOT NULL,
    created_at timestamptz NOT NULL,
    PRIMARY KEY (file_id, number)
);
CREATE INDEX file_piece_age ON file_piece (created_at);

CREATE TABLE bank_file (
    id            text COLLATE "C" PRIMARY KEY,
    connection_id text        NOT NULL REFERENCES ebics_connection ON DELETE CASCADE,
    -- Rises within a connection, in the order of commits.
    number        bigint      NOT NULL,
    kind          text        NOT NULL,
    digest        text        NOT NULL,
    size          bigint      NOT NULL,
    stored_size   bigint      NOT NULL,
    looked_at     boolean     NOT NULL DEFAULT false,
    statement_id  text,
    problem       text,
    created_at    timestamptz NOT NULL,
    UNIQUE (connection_id, number)
);
CREATE INDEX bank_file_of_connection ON bank_file (connection_id, id);
CREATE INDEX bank_file_age ON bank_file (created_at);

-- An order that was withdrawn before its file came has only an id and a status.
CREATE TABLE bank_order (
    id             text COLLATE "C" PRIMARY KEY,
    status         text        NOT NULL,
    connection_id  text,
    file           json,
    released_until timestamptz,
    tries          integer     NOT NULL DEFAULT 0,
    next_try_at    timestamptz,
    -- When its last segment went.
    sent_at        timestamptz,
    number         text,
    detail         text,
    created_at     timestamptz NOT NULL
);
CREATE INDEX bank_order_open ON bank_order (connection_id) WHERE status IN ('waiting', 'unknown', 'uploaded', 'awaiting_signature');

ALTER TABLE bank_exchange ADD connection_id text;
CREATE INDEX bank_exchange_of_connection ON bank_exchange (connection_id, id) WHERE connection_id IS NOT NULL;
