-- The merchant or reseller on whose own accounts a file landed. Null for the operator's.
ALTER TABLE statement ADD owner text COLLATE "C";
ALTER TABLE statement_preview ADD owner text COLLATE "C";
CREATE INDEX statement_of_owner ON statement (coalesce(owner, ''), mode, id);
CREATE INDEX statement_preview_of_owner ON statement_preview (owner, id) WHERE owner IS NOT NULL;

CREATE INDEX feed_of_owner ON feed (coalesce(request ->> 'owner', ''));
CREATE INDEX entry_of_feed_by_id ON entry (feed_id, id) WHERE described_by IS NOT NULL;
