/** Has {@code collections} make each order's payment, and tells the order what becomes of it. */
@NullMarked
package dev.girolane.orders.payment;

import org.jspecify.annotations.NullMarked;
