/** Payments and refunds: finding them, making a link, and telling one payment's whole story. */
@NullMarked
package dev.girolane.portal.payment;

import org.jspecify.annotations.NullMarked;
