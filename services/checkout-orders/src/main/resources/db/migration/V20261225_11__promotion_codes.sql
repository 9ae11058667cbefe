-- A customer as scanners know them: by e-mail address, or by an identifier within a channel.
CREATE TABLE promotion_customer (
    id                  bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    account_id          text COLLATE "C" NOT NULL,
    mode                text COLLATE "C" NOT NULL,
    customer_email      text,
    channel             text,
    customer_identifier text,
    UNIQUE (account_id, mode, customer_email),
    UNIQUE (account_id, mode, channel, customer_identifier)
);

CREATE TABLE promotion_code (
    id                     text COLLATE "C" PRIMARY KEY,
    account_id             text COLLATE "C" NOT NULL,
    mode                   text COLLATE "C" NOT NULL,
    code                   text COLLATE "C" NOT NULL UNIQUE,
    status                 text COLLATE "C" NOT NULL,
    version                bigint           NOT NULL,
    promotion_id           text COLLATE "C" NOT NULL REFERENCES catalogue_entry,
    scanner_id             text COLLATE "C" NOT NULL REFERENCES catalogue_entry,
    location_id            text COLLATE "C" NOT NULL REFERENCES catalogue_entry,
    user_id                bigint REFERENCES promotion_customer,
    external_user_id       bigint REFERENCES promotion_customer,
    bill                   json             NOT NULL,
    payment_id             text COLLATE "C" UNIQUE,
    payment_version        bigint           NOT NULL DEFAULT 0,
    created_at             timestamptz      NOT NULL,
    expires_at             timestamptz      NOT NULL,
    activated_at           timestamptz,
    redeemed_at            timestamptz,
    redemption_location_id text COLLATE "C" REFERENCES catalogue_entry
);
CREATE INDEX promotion_code_list ON promotion_code (account_id, mode, id);
CREATE INDEX promotion_code_of_user ON promotion_code (user_id);
CREATE INDEX promotion_code_of_external_user ON promotion_code (external_user_id);
