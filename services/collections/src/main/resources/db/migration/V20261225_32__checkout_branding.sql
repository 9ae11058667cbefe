CREATE TABLE checkout_branding (
    account_id text COLLATE "C" PRIMARY KEY,
    colour     text,
    -- In Base64.
    logo       text
);
