-- The holder's postal address, which banks require for some transfers.
ALTER TABLE collection_account ADD address json;
