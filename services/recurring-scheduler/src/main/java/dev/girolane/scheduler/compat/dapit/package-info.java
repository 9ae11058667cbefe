/** Dapit's recurring billing API, over the same schedules. */
@NullMarked
package dev.girolane.scheduler.compat.dapit;

import org.jspecify.annotations.NullMarked;
