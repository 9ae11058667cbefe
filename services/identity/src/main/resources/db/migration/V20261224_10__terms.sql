CREATE TABLE fee_plan (
    id         text COLLATE "C" PRIMARY KEY,
    name       text        NOT NULL,
    -- A FeePlan, as JSON. It never changes, so a fee once charged can always be explained.
    fees       text        NOT NULL,
    created_at timestamptz NOT NULL
);

ALTER TABLE account
    ADD fee_plan_id       text COLLATE "C" REFERENCES fee_plan,
    ADD payout_schedule   text    NOT NULL DEFAULT 'MANUAL',
    ADD reserves          text    NOT NULL DEFAULT '[]',
    ADD funds_destination text    NOT NULL DEFAULT 'PLATFORM',
    ADD partner_checkout  boolean NOT NULL DEFAULT false;

CREATE TABLE payout_account (
    id          text COLLATE "C" PRIMARY KEY,
    account_id  text COLLATE "C" NOT NULL REFERENCES account,
    currency    text        NOT NULL,
    iban        text        NOT NULL,
    bic         text,
    holder      text        NOT NULL,
    created_at  timestamptz NOT NULL,
    verified_at timestamptz,
    UNIQUE (account_id, currency)
);

CREATE TABLE account_user (
    id              text COLLATE "C" PRIMARY KEY,
    account_id      text COLLATE "C" NOT NULL REFERENCES account,
    email           text        NOT NULL,
    name            text,
    role            text        NOT NULL,
    -- Null until the invitation is accepted.
    password_hash   text,
    -- Sealed. It is asked for at sign-in only once it has been confirmed.
    totp_secret     text,
    totp_confirmed  boolean     NOT NULL,
    totp_last_step  bigint      NOT NULL,
    created_at      timestamptz NOT NULL,
    last_sign_in_at timestamptz,
    UNIQUE (account_id, email)
);
-- Anyone can be invited anywhere, so that inviting reveals nothing. An address signs in to one account.
CREATE UNIQUE INDEX account_user_sign_in ON account_user (email) WHERE password_hash IS NOT NULL;

CREATE TABLE audit_entry (
    id         text COLLATE "C" PRIMARY KEY,
    account_id text COLLATE "C" NOT NULL,
    mode       text  NOT NULL,
    action     text  NOT NULL,
    object_id  text  NOT NULL,
    entry      text  NOT NULL
);
CREATE INDEX audit_entry_of_account ON audit_entry (account_id, id);

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    RAISE EXCEPTION 'the audit log is append-only';
END $$;
CREATE TRIGGER audit_entry_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit_entry
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- The last transaction that changed what an account's credentials may do. Gateways follow it.
CREATE TABLE access_change (
    account_id text COLLATE "C" PRIMARY KEY,
    changed_by xid8 NOT NULL
);
CREATE INDEX access_change_changed_by ON access_change (changed_by);
