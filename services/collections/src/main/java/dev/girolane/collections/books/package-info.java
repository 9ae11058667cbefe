/** Stores what the rules decide: payments, refunds and payouts, credits and the ledger. Money moves only by storing a journal. */
package dev.girolane.collections.books;
