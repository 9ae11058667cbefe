-- The reseller that chose an endpoint's URL, and the one that was shown its secret.
ALTER TABLE endpoint
    ADD url_reseller_id    text COLLATE "C",
    ADD secret_reseller_id text COLLATE "C";

-- The reseller that set the sender.
ALTER TABLE sender ADD reseller_id text COLLATE "C";

-- The reseller that the merchant last left.
ALTER TABLE account ADD former_parent_id text COLLATE "C";
