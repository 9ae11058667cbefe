/** Imports customers and their open items from a list, in one transaction. Its classes block, and so run on worker threads. */
package dev.girolane.collections.customer.imports;
