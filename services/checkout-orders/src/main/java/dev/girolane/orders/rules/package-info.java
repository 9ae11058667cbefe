/** The one way in which lines, discounts and tax are priced. */
@NullMarked
package dev.girolane.orders.rules;

import org.jspecify.annotations.NullMarked;
