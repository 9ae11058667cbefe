-- How the bank marks a return or a recall, such as PMNT-ICDT-RRTN.
ALTER TABLE entry ADD bank_transaction_code text;
