-- Suggestions find the latest live payments here, however many sandbox payments are newer.
CREATE INDEX payment_live ON payment (id) WHERE mode = 'live';
