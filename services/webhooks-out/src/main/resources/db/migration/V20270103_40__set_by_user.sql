-- The account's own user who chose an endpoint's URL, who was shown its secret, and who set a sender: in person or with a key of theirs.
ALTER TABLE endpoint
    ADD url_user_id    text COLLATE "C",
    ADD secret_user_id text COLLATE "C";
ALTER TABLE sender ADD user_id text COLLATE "C";
