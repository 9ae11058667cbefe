-- The reseller that invited the user, itself or through users whom it invited, until the operator confirms them.
ALTER TABLE account_user ADD inviting_reseller_id text COLLATE "C";

-- The audit log names who sent each invitation. A key or a client that a reseller made counts as that reseller.
WITH RECURSIVE invited (id, reseller_id) AS (
    SELECT made.object_id COLLATE "C", account.reseller_id
    FROM audit_entry made JOIN account ON account.id = made.account_id
    WHERE made.action = 'user.invited' AND account.reseller_id IN (
        made.entry::jsonb #>> '{author,account_id}',
        (SELECT maker_account_id FROM api_key WHERE id = made.entry::jsonb #>> '{author,credential}'),
        (SELECT maker_account_id FROM oauth_client
         WHERE id = made.entry::jsonb #>> '{author,credential}' AND made.entry::jsonb #>> '{author,user_id}' IS NULL))
    UNION
    SELECT account_user.id, invited.reseller_id FROM account_user JOIN invited ON account_user.inviter_id = invited.id
)
UPDATE account_user SET inviting_reseller_id = invited.reseller_id FROM invited WHERE invited.id = account_user.id;
