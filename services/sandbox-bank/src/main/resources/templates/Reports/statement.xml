<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.02"><BkToCstmrStmt><Stmt>
  <Id>SANDBOX</Id>
  <Acct><Id><IBAN>{iban}</IBAN></Id></Acct>
{#include Reports/balances.xml /}
{#include Reports/entries.xml /}
</Stmt></BkToCstmrStmt></Document>
