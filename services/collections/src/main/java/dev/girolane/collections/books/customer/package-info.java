/** Stores what matching learns about customers, and has their credit used. */
package dev.girolane.collections.books.customer;
