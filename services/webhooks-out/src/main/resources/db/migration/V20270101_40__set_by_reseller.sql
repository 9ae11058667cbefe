-- The reseller that chose an endpoint's URL, and the one that was shown its secret.
ALTER TABLE endpoint
    ADD url_reseller_id    text COLLATE "C",
    ADD secret_reseller_id text COLLATE "C";

-- The reseller that set the sender.
ALTER TABLE sender ADD reseller_id text COLLATE "C";

-- The reseller that the merchant last left.
ALTER TABLE account ADD former_parent_id text COLLATE "C";

-- Nothing says who set the existing ones, so they count as the reseller's.
UPDATE endpoint SET url_reseller_id = parent_id FROM account WHERE account.id = account_id AND parent_id IS NOT NULL;
UPDATE sender SET reseller_id = parent_id FROM account WHERE account.id = account_id AND parent_id IS NOT NULL;
