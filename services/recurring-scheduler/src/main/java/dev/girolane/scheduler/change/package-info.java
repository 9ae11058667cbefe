/** Stores what the rules decide, together with its events and messages, and shows the result. */
@NullMarked
package dev.girolane.scheduler.change;

import org.jspecify.annotations.NullMarked;
