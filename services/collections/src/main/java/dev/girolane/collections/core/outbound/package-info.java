/** What a refund or a payout is, and the states that it goes through. */
@NullMarked
package dev.girolane.collections.core.outbound;

import org.jspecify.annotations.NullMarked;
