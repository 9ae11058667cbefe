/**
 * The operator's ways to put a statement right: previewing and withdrawing an import, typing a balance, and finding where the books and
 * the bank part. {@code ais-gateway} keeps the imports, and these routes add what they mean for the books.
 */
package dev.girolane.collections.reconcile.correction;
