/** The orders of {@code checkout-orders}, as its API and the orders topic show them. */
@NullMarked
package dev.girolane.model.order;

import org.jspecify.annotations.NullMarked;
