/** Schedules and their cycles. */
@NullMarked
package dev.girolane.portal.schedule;

import org.jspecify.annotations.NullMarked;
