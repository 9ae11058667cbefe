/** What the customer is told, in their language, and the links that they are given. */
@NullMarked
package dev.girolane.scheduler.schedule.message;

import org.jspecify.annotations.NullMarked;
