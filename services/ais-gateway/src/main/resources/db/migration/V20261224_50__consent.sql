CREATE TABLE psd2_consent (
    id           text COLLATE "C" PRIMARY KEY,
    account_id   text        NOT NULL,
    mode         text        NOT NULL,
    request_id   text        NOT NULL,
    bank         text        NOT NULL,
    status       text        NOT NULL,
    -- Hashes of what tells one holder from another: their id if the caller gave one, or else their accounts.
    holder       text[]      NOT NULL DEFAULT '{}',
    -- Sealed, because it has the bank's id for the consent and may have the holder's token.
    sealed_state text        NOT NULL,
    last_used    date,
    created_at   timestamptz NOT NULL,
    UNIQUE (account_id, mode, request_id)
);
CREATE INDEX psd2_consent_of_holder ON psd2_consent USING gin (holder) WHERE status = 'valid';

-- Reads made with the holder away, on the latest day on which there were any.
CREATE TABLE psd2_read (
    consent_id text COLLATE "C" NOT NULL REFERENCES psd2_consent,
    resource   text    NOT NULL,
    day        date    NOT NULL,
    reads      integer NOT NULL,
    PRIMARY KEY (consent_id, resource)
);
