/** The background work: opening cycles, getting each its payment, following that payment and chasing it. */
@NullMarked
package dev.girolane.scheduler.billing;

import org.jspecify.annotations.NullMarked;
