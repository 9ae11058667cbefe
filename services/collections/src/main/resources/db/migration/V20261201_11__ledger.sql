CREATE TABLE ledger_transaction (
    id           text COLLATE "C" PRIMARY KEY,
    mode         text        NOT NULL,
    currency     text        NOT NULL,
    kind         text        NOT NULL,
    payment_id   text COLLATE "C",
    booking_date date,
    posted_at    timestamptz NOT NULL,
    UNIQUE (id, mode, currency)
);

CREATE TABLE ledger_entry (
    transaction_id text COLLATE "C" NOT NULL,
    line           integer          NOT NULL,
    mode           text             NOT NULL,
    currency       text             NOT NULL,
    account        text             NOT NULL,
    owner          text COLLATE "C" NOT NULL,
    -- A debit is positive, a credit negative.
    amount         bigint           NOT NULL CHECK (amount <> 0),
    posted_at      timestamptz      NOT NULL,
    PRIMARY KEY (transaction_id, line),
    FOREIGN KEY (transaction_id, mode, currency) REFERENCES ledger_transaction (id, mode, currency)
);
CREATE INDEX ledger_entry_of_owner ON ledger_entry (owner, mode, posted_at) INCLUDE (currency, account, amount);

-- Every statement must balance each transaction that it adds to, so every transaction always sums to zero.
CREATE FUNCTION refuse_unbalanced() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF EXISTS (SELECT FROM added GROUP BY transaction_id HAVING sum(amount) <> 0) THEN
        RAISE EXCEPTION 'the entries of a ledger transaction must sum to zero' USING ERRCODE = 'check_violation';
    END IF;
    RETURN NULL;
END $$;
CREATE TRIGGER balanced AFTER INSERT ON ledger_entry REFERENCING NEW TABLE AS added
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_unbalanced();

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'the ledger is append-only: post a reversing transaction' USING ERRCODE = 'restrict_violation';
END $$;
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger_entry
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger_transaction
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
