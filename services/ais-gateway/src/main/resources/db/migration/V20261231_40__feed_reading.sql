ALTER TABLE feed
    -- Sealed. A consent that waits for its holder, while an older one may still be in use.
    ADD pending_consent text,
    -- The reads of the last day, the last failure and the next try.
    ADD read_log        json,
    -- Of the bank's balance that was read last.
    ADD balance_type    text;
