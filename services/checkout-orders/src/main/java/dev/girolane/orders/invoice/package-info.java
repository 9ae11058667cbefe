/** What resellers owe for their sign-ups, and the monthly invoices that collect it. */
@NullMarked
package dev.girolane.orders.invoice;

import org.jspecify.annotations.NullMarked;
