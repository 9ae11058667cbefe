-- Marks the merchant that the first run made. The setting alone gives nobody the installation's pages.
ALTER TABLE account ADD company boolean NOT NULL DEFAULT false;
CREATE UNIQUE INDEX account_one_company ON account (company) WHERE company;
