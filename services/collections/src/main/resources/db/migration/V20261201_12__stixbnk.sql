CREATE TABLE stixbnk_request (
    id         text COLLATE "C" PRIMARY KEY,
    payment_id text COLLATE "C" NOT NULL REFERENCES payment,
    mode       text NOT NULL,
    key_mode   text NOT NULL,
    reference  text COLLATE "C" NOT NULL,
    CONSTRAINT stixbnk_reference_once UNIQUE (mode, reference)
);
