/** A ledger transaction before it is stored, built so that it always balances. */
package dev.girolane.collections.core.ledger;
