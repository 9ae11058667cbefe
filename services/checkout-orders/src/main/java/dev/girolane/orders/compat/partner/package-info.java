/** Lightning Payroll's partner checkout API. */
@NullMarked
package dev.girolane.orders.compat.partner;

import org.jspecify.annotations.NullMarked;
