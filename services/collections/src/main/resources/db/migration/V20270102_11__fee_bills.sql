-- The fees on payments into own accounts that are not yet billed, by who earns them. A refund's share is negative.
CREATE TABLE fee_accrual (
    account_id text COLLATE "C" NOT NULL,
    mode       text             NOT NULL,
    currency   text             NOT NULL,
    earner     text COLLATE "C" NOT NULL,
    purpose    text             NOT NULL,
    amount     bigint           NOT NULL,
    accrued_at timestamptz      NOT NULL
);
CREATE INDEX fee_accrual_of_account ON fee_accrual (account_id, mode, currency);
CREATE INDEX fee_accrual_by_time ON fee_accrual (accrued_at);

CREATE TABLE fee_bill (
    id         text COLLATE "C" PRIMARY KEY,
    account_id text COLLATE "C" NOT NULL,
    mode       text             NOT NULL,
    currency   text             NOT NULL,
    month      text             NOT NULL,
    amount     bigint           NOT NULL CHECK (amount > 0),
    shares     json             NOT NULL,
    created_at timestamptz      NOT NULL,
    paid_at    timestamptz
);
CREATE INDEX fee_bill_of_account ON fee_bill (account_id, mode, id);
