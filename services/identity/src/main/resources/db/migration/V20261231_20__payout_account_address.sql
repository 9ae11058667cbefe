-- The holder's postal address, which banks require for some transfers.
ALTER TABLE payout_account
    ADD street          text,
    ADD building_number text,
    ADD post_code       text,
    ADD town            text,
    ADD country         text;
