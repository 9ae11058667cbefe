/** Stores payments, with the event and the timeline step of each change. */
package dev.girolane.collections.books.payment;
