CREATE TABLE catalogue_entry (
    id         text COLLATE "C" PRIMARY KEY,
    -- The compatible APIs know an entry by one of these two.
    number     bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
    uuid       text COLLATE "C" NOT NULL UNIQUE DEFAULT gen_random_uuid(),
    kind       text COLLATE "C" NOT NULL,
    account_id text COLLATE "C" NOT NULL,
    mode       text COLLATE "C" NOT NULL,
    fields     json             NOT NULL,
    created_at timestamptz      NOT NULL
);
CREATE INDEX catalogue_entry_list ON catalogue_entry (kind, mode, account_id, id);
CREATE UNIQUE INDEX scanner_key ON catalogue_entry (account_id, mode, (fields ->> 'api_key_id')) WHERE kind = 'scanner';

-- A payment that collections has not made yet. The request may name the customer.
CREATE TABLE pending_payment (
    id      text COLLATE "C" PRIMARY KEY,
    request json NOT NULL
);

CREATE TABLE shop_webhook (
    shop_id     text COLLATE "C" PRIMARY KEY REFERENCES catalogue_entry,
    endpoint_id text COLLATE "C" NOT NULL,
    url         text             NOT NULL,
    url_set_at  timestamptz      NOT NULL,
    validated   boolean          NOT NULL,
    active      boolean          NOT NULL
);

CREATE TABLE shop_order (
    id              text COLLATE "C" PRIMARY KEY,
    account_id      text COLLATE "C" NOT NULL,
    mode            text COLLATE "C" NOT NULL,
    shop_id         text COLLATE "C" NOT NULL REFERENCES catalogue_entry,
    status          text COLLATE "C" NOT NULL,
    version         bigint           NOT NULL,
    bill            json             NOT NULL,
    reference       text,
    metadata        json             NOT NULL,
    customer_name   text,
    customer_email  text,
    payment_id      text COLLATE "C" UNIQUE,
    payment_version bigint           NOT NULL DEFAULT 0,
    created_at      timestamptz      NOT NULL,
    paid_at         timestamptz
);
CREATE INDEX shop_order_list ON shop_order (account_id, mode, id);
