-- The language of the user's e-mails. With none, they are in English.
ALTER TABLE account_user ADD language text;
