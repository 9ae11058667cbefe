/** When a schedule bills, and what each happening does to it and its cycles. Plain functions on records. */
@NullMarked
package dev.girolane.scheduler.schedule.rules;

import org.jspecify.annotations.NullMarked;
