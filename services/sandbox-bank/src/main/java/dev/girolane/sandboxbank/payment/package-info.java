/** Payments that a third party has initiated, and the pages on which the payer approves or declines them. */
package dev.girolane.sandboxbank.payment;
