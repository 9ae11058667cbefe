/** The books: double entry, append-only, for each currency and mode. Other features say what to post; only this package writes it. */
package dev.girolane.collections.books.ledger;
