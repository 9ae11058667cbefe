/** Schedules, cycles and merchants as rows. A cycle changes only under its schedule's lock. */
@NullMarked
package dev.girolane.scheduler.store;

import org.jspecify.annotations.NullMarked;
