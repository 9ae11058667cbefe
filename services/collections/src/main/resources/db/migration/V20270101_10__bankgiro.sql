ALTER TABLE collection_account ADD bankgiro text;
