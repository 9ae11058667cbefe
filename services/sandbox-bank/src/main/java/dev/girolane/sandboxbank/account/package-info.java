/** The bank's accounts, their balances and their entries. Money moves only through {@link dev.girolane.sandboxbank.account.Transfers}. */
package dev.girolane.sandboxbank.account;
