-- The code with which the bank refuses every direct debit on the account.
ALTER TABLE account ADD debit_refusal text;

-- What a statement says of an entry that a direct debit caused.
ALTER TABLE entry ADD debit jsonb;

-- A file that was accepted. Its id cannot be used again.
CREATE TABLE debit_file (
    creditor_iban text COLLATE "C" NOT NULL REFERENCES account,
    message_id    text COLLATE "C" NOT NULL,
    version       text             NOT NULL,
    PRIMARY KEY (creditor_iban, message_id)
);

CREATE TABLE direct_debit (
    id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    creditor_iban text COLLATE "C" NOT NULL,
    message_id    text COLLATE "C" NOT NULL,
    block_id      text COLLATE "C" NOT NULL,
    end_to_end_id text COLLATE "C" NOT NULL,
    due_day       date             NOT NULL,
    booking       text             NOT NULL,
    terms         jsonb            NOT NULL,
    state         text             NOT NULL,
    reason_code   text,
    collected_on  date
);
CREATE INDEX direct_debit_in_file ON direct_debit (creditor_iban, message_id, block_id);
CREATE INDEX direct_debit_by_end_to_end_id ON direct_debit (end_to_end_id);
CREATE INDEX direct_debit_due ON direct_debit (due_day) WHERE state = 'waiting';

-- Whose a debit is, in a file of the operator's that is about to come.
CREATE TABLE debit_merchant (
    end_to_end_id text COLLATE "C" PRIMARY KEY,
    tenant        text        NOT NULL,
    created_at    timestamptz NOT NULL
);
CREATE INDEX debit_merchant_by_time ON debit_merchant (created_at);
