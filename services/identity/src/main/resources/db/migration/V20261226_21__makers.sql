-- The user is the one at the start of a chain of keys and clients. It is no foreign key: the id stays when the user is removed.
ALTER TABLE api_key
    ADD maker_credential text,
    ADD maker_account_id text COLLATE "C",
    ADD maker_user_id    text COLLATE "C";
CREATE INDEX api_key_of_maker ON api_key (maker_user_id);

ALTER TABLE oauth_client
    ADD maker_credential text,
    ADD maker_account_id text COLLATE "C",
    ADD maker_user_id    text COLLATE "C";
CREATE INDEX oauth_client_of_maker ON oauth_client (maker_user_id);

ALTER TABLE account_user
    ADD inviter_id        text COLLATE "C",
    ADD unconfirmed_until timestamptz,
    -- Hashes, with spaces between them.
    ADD recovery_codes    text;
CREATE INDEX account_user_of_inviter ON account_user (inviter_id);

ALTER TABLE account ADD approved_before boolean NOT NULL DEFAULT false;
