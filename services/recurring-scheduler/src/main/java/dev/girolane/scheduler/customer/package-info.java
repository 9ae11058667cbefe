/** The page on which a customer sees a schedule and ends it. */
@NullMarked
package dev.girolane.scheduler.customer;

import org.jspecify.annotations.NullMarked;
