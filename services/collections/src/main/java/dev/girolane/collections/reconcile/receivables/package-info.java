/** Looks up the customers and open payments that credits may be for. */
package dev.girolane.collections.reconcile.receivables;
