/** Stores credits and their allocations: which transfer came from whom, and where each part of it went. */
package dev.girolane.collections.books.credit;
