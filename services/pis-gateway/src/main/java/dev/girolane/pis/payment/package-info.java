/** The public PSD2 payment API: payments that a caller makes for its own users, from their accounts. They never touch the platform's books. */
@NullMarked
package dev.girolane.pis.payment;

import org.jspecify.annotations.NullMarked;
