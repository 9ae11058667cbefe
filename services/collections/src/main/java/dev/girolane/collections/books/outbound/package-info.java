/** Stores refunds and payouts, and queues the job that moves each one on. */
package dev.girolane.collections.books.outbound;
