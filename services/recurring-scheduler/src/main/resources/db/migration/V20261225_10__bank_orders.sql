-- The standing order that the customer last took to their bank, and when to ask the bank about it.
ALTER TABLE schedule ADD COLUMN bank_order json, ADD COLUMN follow_at timestamptz;
CREATE INDEX schedule_to_follow ON schedule (follow_at) WHERE follow_at IS NOT NULL;
