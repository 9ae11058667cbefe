/** Other providers' APIs, each a thin adapter over the orders. */
@NullMarked
package dev.girolane.orders.compat;

import org.jspecify.annotations.NullMarked;
