-- The bank's own keys, made when they are first needed.
CREATE TABLE ebics_bank (
    only_row    boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    sealed_keys text NOT NULL
);

CREATE TABLE ebics_user (
    user_id    text COLLATE "C" PRIMARY KEY,
    tenant     text        NOT NULL,
    state      json        NOT NULL,
    orders     integer     NOT NULL DEFAULT 0,
    created_at timestamptz NOT NULL
);
CREATE INDEX ebics_user_of_tenant ON ebics_user (tenant);

CREATE TABLE ebics_nonce (
    user_id text        NOT NULL,
    nonce   text        NOT NULL,
    seen_at timestamptz NOT NULL,
    PRIMARY KEY (user_id, nonce)
);
CREATE INDEX ebics_nonce_age ON ebics_nonce (seen_at);

CREATE TABLE ebics_transaction (
    id         text PRIMARY KEY,
    user_id    text        NOT NULL,
    state      json        NOT NULL,
    -- The last segment that has been received or handed out.
    reached    integer     NOT NULL,
    expires_at timestamptz NOT NULL
);
CREATE INDEX ebics_transaction_expiry ON ebics_transaction (expires_at);

CREATE TABLE ebics_segment (
    transaction_id text    NOT NULL REFERENCES ebics_transaction ON DELETE CASCADE,
    number         integer NOT NULL,
    content        text    NOT NULL,
    PRIMARY KEY (transaction_id, number)
);

-- The last entry of an account that a user has acknowledged in one format.
CREATE TABLE ebics_position (
    user_id   text   NOT NULL,
    kind      text   NOT NULL,
    iban      text   NOT NULL,
    delivered bigint NOT NULL,
    PRIMARY KEY (user_id, kind, iban)
);

-- Status reports, and the steps of the protocol.
CREATE TABLE ebics_notice (
    id         bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    user_id    text        NOT NULL,
    kind       text        NOT NULL,
    content    text        NOT NULL,
    delivered  boolean     NOT NULL DEFAULT false,
    created_at timestamptz NOT NULL
);
CREATE INDEX ebics_notice_of_user ON ebics_notice (user_id, kind, delivered, id);
CREATE INDEX ebics_notice_age ON ebics_notice (created_at);

CREATE TABLE ebics_order (
    user_id    text        NOT NULL,
    order_id   text        NOT NULL,
    kind       text        NOT NULL,
    iban       text        NOT NULL,
    message_id text        NOT NULL,
    status     text        NOT NULL,
    -- Compressed, in Base64, until it is carried out.
    file       text,
    created_at timestamptz NOT NULL,
    PRIMARY KEY (user_id, order_id)
);
CREATE INDEX ebics_order_authorised ON ebics_order (created_at) WHERE status = 'authorised';
CREATE INDEX ebics_order_age ON ebics_order (created_at);

CREATE TABLE transfer_file (
    debtor_iban text NOT NULL,
    message_id  text NOT NULL,
    PRIMARY KEY (debtor_iban, message_id)
);
