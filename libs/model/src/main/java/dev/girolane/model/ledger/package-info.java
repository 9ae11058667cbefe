/** The books, as the ledger topics show them. */
package dev.girolane.model.ledger;
