/** Webhook deliveries: queueing them for endpoints, sending them, their log, and sending them again. */
@NullMarked
package dev.girolane.webhooks.delivery;

import org.jspecify.annotations.NullMarked;
