-- The audit log has always named the author of each change, so it fills the new columns in.
UPDATE account SET approved_before = true
WHERE id IN (
    SELECT account_id FROM audit_entry
    WHERE action LIKE 'account.%' AND entry::jsonb -> 'changes' @> '[{"field": "kyb_status", "to": "approved"}]');

CREATE TEMPORARY TABLE making AS
SELECT id, object_id, account_id,
       entry::jsonb #>> '{author,credential}' AS credential,
       entry::jsonb #>> '{author,account_id}' AS author_account_id,
       entry::jsonb #>> '{author,user_id}' AS author_user_id,
       (entry::jsonb ->> 'created_at')::timestamptz AS made_at
FROM audit_entry
WHERE action IN ('api_key.created', 'oauth_client.created', 'oauth_client.secret_rotated', 'user.invited');
CREATE INDEX ON making (object_id, id);

-- What a key or a client made belongs to the user who held that key or client at the time.
CREATE TEMPORARY TABLE maker AS
WITH RECURSIVE step AS MATERIALIZED (
    SELECT id, (SELECT max(earlier.id) FROM making earlier WHERE earlier.object_id = made.credential AND earlier.id < made.id) AS parent
    FROM making made WHERE author_user_id IS NULL
), chain (id, user_id) AS (
    SELECT id, author_user_id FROM making WHERE author_user_id IS NOT NULL
    UNION ALL
    SELECT step.id, chain.user_id FROM step JOIN chain ON step.parent = chain.id
)
SELECT DISTINCT ON (object_id) making.*, chain.user_id
FROM making LEFT JOIN chain USING (id)
WHERE author_account_id IS NOT NULL
ORDER BY object_id, making.id DESC;

UPDATE api_key SET maker_credential = credential, maker_account_id = author_account_id, maker_user_id = user_id
FROM maker WHERE object_id = api_key.id;

UPDATE oauth_client SET maker_credential = credential, maker_account_id = author_account_id, maker_user_id = user_id
FROM maker WHERE object_id = oauth_client.id;

UPDATE account_user SET inviter_id = user_id FROM maker WHERE object_id = account_user.id;

UPDATE account_user SET unconfirmed_until = made_at + interval '24 hours'
FROM maker JOIN account ON account.id = maker.account_id
WHERE object_id = account_user.id AND author_user_id IS NULL AND author_account_id = account.id AND account.type <> 'OPERATOR'
  AND made_at > now() - interval '24 hours';

-- An open invitation from someone who is no longer an owner could be to their own other address.
DELETE FROM ticket USING account_user invited
WHERE invited.id = ticket.user_id AND ticket.purpose = 'invitation' AND invited.inviter_id IS NOT NULL
  AND NOT EXISTS (SELECT FROM account_user inviter WHERE inviter.id = invited.inviter_id AND inviter.role = 'OWNER');

-- Safe beside the previous version: these are the two temporary tables from above.
DROP TABLE making, maker;
