CREATE TABLE collection_account (
    id              text COLLATE "C" PRIMARY KEY,
    mode            text        NOT NULL,
    iban            text        NOT NULL,
    currency        text        NOT NULL,
    holder          text        NOT NULL,
    bic             text,
    feed            text        NOT NULL,
    opening_balance bigint      NOT NULL,
    opening_date    date        NOT NULL,
    reading         boolean     NOT NULL DEFAULT false,
    approval_url    text,
    -- The last statement entry that has been posted. It moves in the same transaction as the postings.
    posted_through  bigint      NOT NULL DEFAULT 0,
    created_at      timestamptz NOT NULL,
    CONSTRAINT collection_account_once UNIQUE (mode, iban, currency)
);

CREATE TABLE payment (
    id                    text COLLATE "C" PRIMARY KEY,
    account_id            text COLLATE "C" NOT NULL,
    mode                  text COLLATE "C" NOT NULL,
    amount                bigint           NOT NULL CHECK (amount > 0),
    currency              text             NOT NULL,
    reference             text COLLATE "C",
    transfer_reference    text COLLATE "C" NOT NULL UNIQUE,
    -- No foreign key: it would have every new payment lock one shared row.
    collection_account_id text COLLATE "C" NOT NULL,
    expires_at            timestamptz      NOT NULL,
    created_at            timestamptz      NOT NULL,
    details               json             NOT NULL,
    -- Personal data stands apart, so that it can be erased.
    customer              json,
    payer                 json,

    status                text             NOT NULL DEFAULT 'pending',
    version               bigint           NOT NULL DEFAULT 1,
    amount_received       bigint           NOT NULL DEFAULT 0,
    amount_credited       bigint           NOT NULL DEFAULT 0,
    late                  boolean          NOT NULL DEFAULT false,
    failure_reason        text,
    attempts              json             NOT NULL DEFAULT '[]',
    settled_at            timestamptz,
    CHECK (amount_credited BETWEEN 0 AND least(amount, amount_received))
);
CREATE INDEX payment_of_account ON payment (account_id, mode, id);
CREATE INDEX payment_by_reference ON payment (account_id, mode, reference) WHERE reference IS NOT NULL;
CREATE INDEX payment_expiring ON payment (expires_at) WHERE status IN ('pending', 'processing', 'partially_paid');

-- What happened after a payment was created; the creation itself is read from the payment.
CREATE TABLE payment_step (
    payment_id      text COLLATE "C" NOT NULL REFERENCES payment,
    version         bigint           NOT NULL,
    type            text             NOT NULL,
    status          text             NOT NULL,
    amount_received bigint           NOT NULL,
    occurred_at     timestamptz      NOT NULL,
    PRIMARY KEY (payment_id, version)
);

-- An entry with no payment is in suspense.
CREATE TABLE posted_entry (
    collection_account_id text COLLATE "C" NOT NULL,
    sequence              bigint           NOT NULL,
    payment_id            text COLLATE "C",
    PRIMARY KEY (collection_account_id, sequence)
);
