/** The holder's signature on a payment, a basket or a consent: on the bank's pages, in a simulated BankID app, or by a call that stands in for either. */
@NullMarked
package dev.girolane.sandboxbank.approval;

import org.jspecify.annotations.NullMarked;
