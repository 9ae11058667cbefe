/** Umbrella's payment initiation API: payments, their statuses, challenge deposits and the webhook, over Girolane's own. */
@NullMarked
package dev.girolane.collections.compat.umbrella;

import org.jspecify.annotations.NullMarked;
