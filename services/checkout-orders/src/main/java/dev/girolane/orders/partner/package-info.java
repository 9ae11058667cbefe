/** Subscriptions that resellers order for new customers, on account. */
@NullMarked
package dev.girolane.orders.partner;

import org.jspecify.annotations.NullMarked;
