/** A financed order's life, and what a lease costs. */
@NullMarked
package dev.girolane.orders.financing.rules;

import org.jspecify.annotations.NullMarked;
