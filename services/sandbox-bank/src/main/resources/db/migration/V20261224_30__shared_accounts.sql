-- Dapit's integrators know these two accounts by their numbers, so every tenant may pay from them.
INSERT INTO account (iban, tenant, holder, currency, balance, kind) VALUES
    ('LT923740020074597273', 'everyone', 'Bank Has No Money', 'EUR', 10000, 'opened'),
    ('LT223740020032524104', 'everyone', 'Bank Has Money', 'EUR', 1000000, 'opened');
