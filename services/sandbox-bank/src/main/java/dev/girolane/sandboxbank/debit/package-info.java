/** Direct debits: it takes a creditor's pain.008, answers with a pain.002, and books the debits on their day. It returns and refunds them on request. */
package dev.girolane.sandboxbank.debit;
