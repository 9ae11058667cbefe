/** Pays an account's balance out to its own bank account, on request or on a schedule, and says what each payout is made of. */
@NullMarked
package dev.girolane.collections.outbound.payout;

import org.jspecify.annotations.NullMarked;
