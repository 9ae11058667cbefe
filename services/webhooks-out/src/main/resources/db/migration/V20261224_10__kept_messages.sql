CREATE TABLE kept_message (
    id             text COLLATE "C" PRIMARY KEY,
    account_id     text COLLATE "C" NOT NULL,
    mode           text        NOT NULL,
    channel        text        NOT NULL,
    sealed_content text        NOT NULL,
    created_at     timestamptz NOT NULL
);
CREATE INDEX kept_message_of_account ON kept_message (account_id, id);
CREATE INDEX kept_message_created_at ON kept_message USING brin (created_at);
