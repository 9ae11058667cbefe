/** Schedules and their cycles, and what the scheduler asks of {@code collections}. */
@NullMarked
package dev.girolane.events.schedule;

import org.jspecify.annotations.NullMarked;
