/** Payments, signing baskets and FX quotes as the bank holds them, whichever protocol brought them. It runs each payment when it is due. */
@NullMarked
package dev.girolane.sandboxbank.payment;

import org.jspecify.annotations.NullMarked;
