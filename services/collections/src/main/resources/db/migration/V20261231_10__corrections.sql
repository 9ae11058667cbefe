ALTER TABLE collection_account
    ADD COLUMN active             boolean NOT NULL DEFAULT true,
    -- Rises with each change that the feed must follow.
    ADD COLUMN revision           bigint  NOT NULL DEFAULT 1,
    -- The last place in the statement that is proved on proved_day itself, for a balance may be from the middle of a day.
    ADD COLUMN proved_day_through bigint  NOT NULL DEFAULT -1;
UPDATE collection_account SET proved_day_through = proved_through;

CREATE INDEX posted_entry_by_day ON posted_entry (collection_account_id, booking_date);
CREATE INDEX credit_by_sequence ON credit (collection_account_id, sequence);
CREATE INDEX unmatched_entry_reversing ON unmatched_entry (coalesce(assignment ->> 'credit_id', assignment ->> 'payment_id'))
    WHERE credit_id IS NULL AND status = 'assigned';

-- Set on a credit that was withdrawn after some of its money had left. If it is imported again, it makes good that loss.
ALTER TABLE credit ADD COLUMN awaited boolean NOT NULL DEFAULT false;
CREATE INDEX credit_awaited ON credit (collection_account_id, amount) WHERE awaited;

-- Who changed what about a collection account or its entries.
CREATE TABLE correction (
    id                    text COLLATE "C" PRIMARY KEY,
    collection_account_id text COLLATE "C" NOT NULL,
    document              json             NOT NULL
);
CREATE INDEX correction_of_account ON correction (collection_account_id, id);
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON correction FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
