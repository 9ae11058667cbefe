CREATE TABLE transfer (
    id              text COLLATE "C" PRIMARY KEY,
    -- Absent when the withdrawal came first; the row then keeps a late request from creating it.
    request         jsonb,
    status          text        NOT NULL,
    failure_reason  text,
    bank_id         text,
    needs_signature boolean     NOT NULL DEFAULT false,
    -- Set before the bank is asked to authorise it. From then on only the bank's word ends it.
    authorised      boolean     NOT NULL DEFAULT false,
    basket_id       text,
    created_at      timestamptz NOT NULL
);
