/** Decides how much a payout takes, and from which collection accounts. */
@NullMarked
package dev.girolane.collections.core.payout;

import org.jspecify.annotations.NullMarked;
