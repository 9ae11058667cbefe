/** The routes by which a merchant refunds a payment, and by which the operator approves an unusual destination. */
@NullMarked
package dev.girolane.collections.outbound.refund;

import org.jspecify.annotations.NullMarked;
