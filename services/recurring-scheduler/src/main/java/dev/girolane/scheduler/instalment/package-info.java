/** The schedules that {@code checkout-orders} starts for shipped leases. */
@NullMarked
package dev.girolane.scheduler.instalment;

import org.jspecify.annotations.NullMarked;
