ALTER TABLE stixbnk_request
    ADD reseller_id              text COLLATE "C",
    ADD merchant_number          bigint,
    -- These three are personal data: the summary can hold a shipping address.
    ADD summary                  json,
    ADD checkout_payer_ip        text,
    ADD checkout_accept_language text;

CREATE SEQUENCE dapit_session_number;
CREATE TABLE dapit_session (
    number       bigint PRIMARY KEY,
    token        text COLLATE "C" NOT NULL UNIQUE,
    payment_id   text COLLATE "C" NOT NULL UNIQUE REFERENCES payment,
    account_id   text COLLATE "C" NOT NULL,
    mode         text             NOT NULL,
    reference    text COLLATE "C" NOT NULL,
    callback_url text,
    invoiced     boolean          NOT NULL DEFAULT false,
    -- Null until the payer says that they have paid.
    polls        integer,
    -- What check_payment last showed as a part payment, and what of that the payer knew when polling last began.
    shown        bigint           NOT NULL DEFAULT 0,
    known        bigint           NOT NULL DEFAULT 0,
    called_back  boolean          NOT NULL DEFAULT false,
    CONSTRAINT dapit_reference_once UNIQUE (reference)
);
CREATE INDEX dapit_session_of_account ON dapit_session (account_id, mode, number);

CREATE TABLE dapit_receipt (
    payment_id  text COLLATE "C" NOT NULL REFERENCES payment,
    number      bigint GENERATED ALWAYS AS IDENTITY,
    amount      bigint           NOT NULL,
    -- Personal data.
    debtor_name text,
    debtor_iban text,
    PRIMARY KEY (payment_id, number)
);

CREATE TABLE dapit_refund (
    number      bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    outbound_id text COLLATE "C" NOT NULL UNIQUE REFERENCES outbound
);

CREATE TABLE challenge_deposit (
    id                   text COLLATE "C" PRIMARY KEY,
    payment_id           text COLLATE "C" NOT NULL UNIQUE REFERENCES payment,
    account_id           text COLLATE "C" NOT NULL,
    mode                 text             NOT NULL,
    name_match           text             NOT NULL,
    return_personal_data boolean          NOT NULL,
    -- Fixed at settlement. It holds personal data only if that was asked for.
    verdict              json
);
CREATE INDEX challenge_deposit_of_account ON challenge_deposit (account_id, mode, id);

CREATE TABLE umbrella_request (
    id           text COLLATE "C" PRIMARY KEY,
    payment_id   text COLLATE "C" NOT NULL REFERENCES payment,
    account_id   text COLLATE "C" NOT NULL,
    mode         text             NOT NULL,
    reference_id text COLLATE "C",
    fingerprint  text COLLATE "C" NOT NULL,
    status       text             NOT NULL DEFAULT 'pending',
    CONSTRAINT umbrella_reference_once UNIQUE (account_id, mode, reference_id),
    CONSTRAINT umbrella_request_once UNIQUE (account_id, mode, fingerprint)
);
