/** Schedules and their cycles, and what the scheduler asks of {@code collections}. */
@NullMarked
package dev.girolane.model.schedule;

import org.jspecify.annotations.NullMarked;
