/**
 * Imports of statement files, the balances that banks and operators state, and what explains a difference. {@code ais-gateway} keeps
 * them, and {@code collections} shows them beside the books.
 */
package dev.girolane.model.statement;
