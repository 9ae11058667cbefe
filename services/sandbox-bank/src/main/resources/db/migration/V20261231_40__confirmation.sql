-- The account that the holder chose, while the approval waits for its confirmation.
ALTER TABLE approval ADD chosen_iban text;
