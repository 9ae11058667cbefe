/** Refunds and payouts as they are stored and shown. Both are one kind of thing: money that leaves a collection account. */
@NullMarked
package dev.girolane.collections.outbound;

import org.jspecify.annotations.NullMarked;
