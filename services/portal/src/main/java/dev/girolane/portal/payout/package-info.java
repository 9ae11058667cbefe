/** Payouts, and what each is made of. */
@NullMarked
package dev.girolane.portal.payout;

import org.jspecify.annotations.NullMarked;
