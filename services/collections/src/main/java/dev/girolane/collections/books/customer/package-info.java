/** Customers as rows, and what they owe. Whoever also locks payments locks their customers first. */
package dev.girolane.collections.books.customer;
