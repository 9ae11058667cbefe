ALTER TABLE collection_account
    -- What its bank knows its holder by.
    ADD psu_id           text,
    ADD psu_corporate_id text,
    -- Its consent holds, although the last read failed.
    ADD read_failing     boolean NOT NULL DEFAULT false;
