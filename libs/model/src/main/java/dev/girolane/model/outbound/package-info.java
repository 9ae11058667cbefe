/** Money that leaves a collection account: refunds and payouts. */
@NullMarked
package dev.girolane.model.outbound;

import org.jspecify.annotations.NullMarked;
