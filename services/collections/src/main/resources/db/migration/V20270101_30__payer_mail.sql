-- What a payment's customer was last told by e-mail of money that did not pay it, and how many such e-mails there have been.
CREATE TABLE payer_mail (
    payment_id text COLLATE "C" PRIMARY KEY REFERENCES payment ON DELETE CASCADE,
    news       text    NOT NULL,
    sent       integer NOT NULL
);
