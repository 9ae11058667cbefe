/** What this service asks of the others. */
@NullMarked
package dev.girolane.orders.peer;

import org.jspecify.annotations.NullMarked;
