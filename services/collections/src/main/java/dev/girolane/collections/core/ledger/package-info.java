/** A ledger transaction before it is stored, built so that it always balances. The operator's journal entries are checked here too. */
package dev.girolane.collections.core.ledger;
