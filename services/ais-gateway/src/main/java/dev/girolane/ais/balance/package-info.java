/**
 * The balances that statements, the bank's API and the operator state for an account. It chooses the one that the books are held
 * against, and explains a difference.
 */
package dev.girolane.ais.balance;
