/** Money that leaves a collection account: refunds and payouts. */
@NullMarked
package dev.girolane.events.outbound;

import org.jspecify.annotations.NullMarked;
