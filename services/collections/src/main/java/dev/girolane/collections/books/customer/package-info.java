/** Customers as rows, what they owe, and what matching learns about them. Whoever also locks payments locks their customers first. */
package dev.girolane.collections.books.customer;
