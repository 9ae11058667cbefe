CREATE TABLE customer (
    id            text COLLATE "C" PRIMARY KEY,
    account_id    text COLLATE "C" NOT NULL,
    mode          text COLLATE "C" NOT NULL,
    reference     text COLLATE "C",
    -- The reference without case or punctuation.
    reference_key text COLLATE "C",
    -- Personal data: the name, and its words as they are compared.
    name          text,
    name_key      text COLLATE "C",
    -- The customer that this one has become a part of. Its reference goes on naming that one.
    merged_into   text COLLATE "C" REFERENCES customer,
    erased_at     timestamptz,
    created_at    timestamptz      NOT NULL,
    CONSTRAINT customer_reference_once UNIQUE (account_id, mode, reference)
);
CREATE INDEX customer_of_account ON customer (account_id, mode, id);
CREATE INDEX customer_by_key ON customer (account_id, mode, reference_key) WHERE reference_key IS NOT NULL;
CREATE INDEX customer_by_name ON customer (account_id, mode, name_key);

ALTER TABLE payment
    ADD customer_id text COLLATE "C",
    ADD due_date    date;
CREATE INDEX payment_of_customer ON payment (customer_id, id) WHERE customer_id IS NOT NULL;

-- What customers owe. A payment with a due date is still owed once it has expired or failed, unless late money is to go back.
CREATE INDEX payment_open_item ON payment (customer_id, id)
    WHERE customer_id IS NOT NULL AND status NOT IN ('settled', 'cancelled', 'reversed');
CREATE VIEW open_item AS
SELECT id, account_id, mode, currency, collection_account_id, customer_id, status, amount, amount - amount_credited AS outstanding,
       due_date, coalesce(due_date, (created_at AT TIME ZONE 'UTC')::date) AS owed_since
FROM payment
WHERE customer_id IS NOT NULL AND status NOT IN ('settled', 'cancelled', 'reversed') AND collection_account_id <> 'direct'
  AND (status NOT IN ('expired', 'failed') OR (due_date IS NOT NULL AND details ->> 'on_late' = 'accept'));

-- The reference that a customer quotes for all that it pays into one collection account. A merged customer brings its own along.
CREATE TABLE customer_reference (
    reference             text COLLATE "C" PRIMARY KEY,
    customer_id           text COLLATE "C" NOT NULL REFERENCES customer,
    collection_account_id text COLLATE "C" NOT NULL REFERENCES collection_account,
    created_at            timestamptz      NOT NULL
);
CREATE INDEX customer_reference_of_customer ON customer_reference (customer_id, collection_account_id);

-- Personal data: the bank accounts from which customers are known to pay. Each match adds a row, so that undoing it forgets just that.
CREATE TABLE known_account (
    account_id  text COLLATE "C" NOT NULL,
    mode        text COLLATE "C" NOT NULL,
    iban        text COLLATE "C" NOT NULL,
    customer_id text COLLATE "C" NOT NULL,
    -- Null if the merchant stated it.
    credit_id   text COLLATE "C",
    CONSTRAINT known_account_once UNIQUE NULLS NOT DISTINCT (customer_id, iban, credit_id)
);
CREATE INDEX known_account_by_iban ON known_account (iban, mode, account_id, customer_id);
CREATE INDEX known_account_of_credit ON known_account (credit_id) WHERE credit_id IS NOT NULL;

ALTER TABLE unmatched_entry
    -- Whose money the entry is, and how much of it is that customer's credit.
    ADD customer_id   text COLLATE "C",
    ADD amount_credit bigint NOT NULL DEFAULT 0;
CREATE INDEX unmatched_entry_of_customer ON unmatched_entry (customer_id, id) WHERE customer_id IS NOT NULL;
CREATE INDEX unmatched_entry_in_credit ON unmatched_entry (customer_id, id) WHERE amount_credit > 0;
