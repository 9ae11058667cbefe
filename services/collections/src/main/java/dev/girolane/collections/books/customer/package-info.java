/** Stores customers and what matching learns about them, and has their credit used. */
package dev.girolane.collections.books.customer;
