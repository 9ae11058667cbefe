CREATE TABLE partner_customer (
    id                text COLLATE "C" PRIMARY KEY,
    number            bigint GENERATED ALWAYS AS IDENTITY,
    address_number    bigint GENERATED ALWAYS AS IDENTITY,
    mode              text COLLATE "C" NOT NULL,
    customer_email    text COLLATE "C" NOT NULL,
    -- The country and the ABN or IRD number, without leading zeros.
    tax_number        text COLLATE "C" NOT NULL,
    customer_details  json             NOT NULL,
    password_hash     text,
    ticket_hash       text,
    ticket_expires_at timestamptz,
    sign_ins          integer          NOT NULL DEFAULT 0,
    sign_ins_since    timestamptz,
    CONSTRAINT partner_customer_email UNIQUE (mode, customer_email),
    CONSTRAINT partner_customer_tax_number UNIQUE (mode, tax_number)
);

CREATE TABLE partner_order (
    id                  text COLLATE "C" PRIMARY KEY,
    number              bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
    subscription_number bigint GENERATED ALWAYS AS IDENTITY,
    account_id          text COLLATE "C" NOT NULL,
    mode                text COLLATE "C" NOT NULL,
    customer_id         text COLLATE "C" NOT NULL UNIQUE REFERENCES partner_customer,
    quote               json             NOT NULL,
    notes               json             NOT NULL,
    created_at          timestamptz      NOT NULL,
    cancelled_at        timestamptz,
    cancel_reason       text
);
CREATE INDEX partner_order_list ON partner_order (account_id, mode, id);

CREATE TABLE partner_invoice (
    id              text COLLATE "C" PRIMARY KEY,
    number          bigint GENERATED ALWAYS AS IDENTITY,
    account_id      text COLLATE "C" NOT NULL,
    seller_id       text COLLATE "C" NOT NULL,
    mode            text COLLATE "C" NOT NULL,
    status          text COLLATE "C" NOT NULL,
    version         bigint           NOT NULL,
    month           text             NOT NULL,
    currency        text             NOT NULL,
    subtotal        bigint           NOT NULL,
    discount        bigint           NOT NULL,
    tax             bigint           NOT NULL,
    total           bigint           NOT NULL CHECK (total = subtotal - discount + tax),
    sent            boolean          NOT NULL DEFAULT false,
    payment_id      text COLLATE "C" UNIQUE,
    payment_version bigint           NOT NULL DEFAULT 0,
    created_at      timestamptz      NOT NULL,
    settled_at      timestamptz
);
CREATE INDEX partner_invoice_list ON partner_invoice (account_id, mode, id);

-- What a reseller owes for a sign-up or, negated, is credited for its cancellation.
CREATE TABLE post_pay (
    id         text COLLATE "C" PRIMARY KEY,
    order_id   text COLLATE "C" NOT NULL REFERENCES partner_order,
    kind       text             NOT NULL,
    account_id text COLLATE "C" NOT NULL,
    seller_id  text COLLATE "C" NOT NULL,
    mode       text COLLATE "C" NOT NULL,
    month      text COLLATE "C" NOT NULL,
    currency   text             NOT NULL,
    bill       json             NOT NULL,
    created_at timestamptz      NOT NULL,
    invoice_id text COLLATE "C" REFERENCES partner_invoice DEFERRABLE INITIALLY DEFERRED,
    UNIQUE (order_id, kind)
);
CREATE INDEX post_pay_to_invoice ON post_pay (month, account_id) WHERE invoice_id IS NULL;
CREATE INDEX post_pay_of_invoice ON post_pay (invoice_id, id);
