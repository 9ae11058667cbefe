CREATE TABLE financed_order (
    id           text COLLATE "C" PRIMARY KEY,
    account_id   text COLLATE "C" NOT NULL,
    mode         text COLLATE "C" NOT NULL,
    token_hash   text COLLATE "C" NOT NULL UNIQUE,
    header       json             NOT NULL,
    cart         json             NOT NULL,
    -- The only column that names people: the company's contacts, their addresses and the signer.
    applicant    json             NOT NULL,
    progress     json             NOT NULL,
    status       text COLLATE "C" NOT NULL,
    -- Null until it is signed; then pending, approved or declined.
    decision     text COLLATE "C"
);
CREATE INDEX financed_order_list ON financed_order (account_id, mode, id);
CREATE INDEX financed_order_by_decision ON financed_order (mode, decision, id);
