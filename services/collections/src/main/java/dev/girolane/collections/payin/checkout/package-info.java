/** The payer's pages. They work without JavaScript, and a payment's id is the only credential that they need. */
package dev.girolane.collections.payin.checkout;
