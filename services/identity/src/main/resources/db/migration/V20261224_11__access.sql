ALTER TABLE api_key
    ADD name         text,
    -- Here and below, with spaces between them.
    ADD scopes       text NOT NULL DEFAULT '*',
    ADD expires_at   timestamptz,
    ADD last_used_at timestamptz;

-- Keys the checksum at the end of each API key. It grants nothing.
CREATE TABLE key_check (secret text NOT NULL);
INSERT INTO key_check VALUES (gen_random_uuid()::text || gen_random_uuid()::text);

CREATE TABLE oauth_client (
    id            text COLLATE "C" PRIMARY KEY,
    account_id    text COLLATE "C" NOT NULL REFERENCES account,
    mode          text        NOT NULL,
    name          text        NOT NULL,
    -- Null for a client that cannot keep a secret.
    secret_hash   text UNIQUE,
    scopes        text        NOT NULL,
    redirect_uris text        NOT NULL,
    created_at    timestamptz NOT NULL,
    revoked_at    timestamptz
);
CREATE INDEX oauth_client_of_account ON oauth_client (account_id, id);

-- One user's sign-in to one client. Deleting it ends every token that came of it.
CREATE TABLE sign_in (
    id             text COLLATE "C" PRIMARY KEY,
    client_id      text COLLATE "C" NOT NULL REFERENCES oauth_client,
    user_id        text COLLATE "C" NOT NULL REFERENCES account_user ON DELETE CASCADE,
    account_id     text COLLATE "C" NOT NULL,
    scopes         text        NOT NULL,
    redirect_uri   text        NOT NULL,
    code_challenge text,
    nonce          text,
    created_at     timestamptz NOT NULL
);
CREATE INDEX sign_in_of_user ON sign_in (user_id);
CREATE INDEX sign_in_created_at ON sign_in (created_at);

-- Its code and its refresh tokens. Used ones are kept, so that a second use is noticed.
CREATE TABLE sign_in_secret (
    hash       text PRIMARY KEY,
    sign_in_id text COLLATE "C" NOT NULL REFERENCES sign_in ON DELETE CASCADE,
    kind       text    NOT NULL,
    used       boolean NOT NULL DEFAULT false
);
CREATE INDEX sign_in_secret_of_sign_in ON sign_in_secret (sign_in_id);

CREATE TABLE revoked_token (
    id         text PRIMARY KEY,
    revoked_at timestamptz NOT NULL
);
CREATE INDEX revoked_token_revoked_at ON revoked_token (revoked_at);

-- The secret of an invitation, of a password reset, or of a sign-in that still needs its second factor.
CREATE TABLE ticket (
    hash       text PRIMARY KEY,
    user_id    text COLLATE "C" NOT NULL REFERENCES account_user ON DELETE CASCADE,
    purpose    text        NOT NULL,
    expires_at timestamptz NOT NULL
);
CREATE INDEX ticket_of_user ON ticket (user_id);
CREATE INDEX ticket_expires_at ON ticket (expires_at);

-- Tries by the hash of an e-mail address, by IP address, or by both. The part that does not count is empty.
CREATE TABLE throttle (
    action     text        NOT NULL,
    email_hash text        NOT NULL,
    address    text        NOT NULL,
    tries      integer     NOT NULL,
    since      timestamptz NOT NULL,
    PRIMARY KEY (action, email_hash, address)
);
CREATE INDEX throttle_since ON throttle (since);

CREATE TABLE kyb_submission (
    account_id   text COLLATE "C" PRIMARY KEY REFERENCES account,
    details      text,
    submitted_at timestamptz,
    decided_at   timestamptz,
    reason       text
);

CREATE TABLE request_log (
    id         text COLLATE "C" PRIMARY KEY,
    account_id text COLLATE "C" NOT NULL,
    mode       text        NOT NULL,
    credential text        NOT NULL,
    method     text        NOT NULL,
    path       text        NOT NULL,
    status     integer     NOT NULL,
    error      text,
    created_at timestamptz NOT NULL
);
CREATE INDEX request_log_of_account ON request_log (account_id, mode, id);
CREATE INDEX request_log_created_at ON request_log (created_at);
