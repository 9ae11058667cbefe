/** What a refund or a payout is, and the states that it goes through. */
@NullMarked
package dev.girolane.collections.outbound.rules;

import org.jspecify.annotations.NullMarked;
