/** Stores what matching learns about customers, and looks up what it needs to know of them. */
package dev.girolane.collections.books.customer;
