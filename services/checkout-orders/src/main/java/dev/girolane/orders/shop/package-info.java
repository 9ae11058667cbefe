/** Orders of catalogue items, each paid by one payment. */
@NullMarked
package dev.girolane.orders.shop;

import org.jspecify.annotations.NullMarked;
