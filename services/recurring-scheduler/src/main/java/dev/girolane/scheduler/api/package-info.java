/** The merchant's routes, and their requests. */
@NullMarked
package dev.girolane.scheduler.api;

import org.jspecify.annotations.NullMarked;
