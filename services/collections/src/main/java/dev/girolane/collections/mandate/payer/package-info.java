/** What a payer sees of direct debits: the mandate's page and its PDF, a first payment that sets one up, and the e-mails. */
package dev.girolane.collections.mandate.payer;
