/** The retry engine that webhooks, e-mail and SMS share. It claims due deliveries lane by lane, hands them to a courier, and logs each attempt. */
@NullMarked
package dev.girolane.webhooks.dispatch;

import org.jspecify.annotations.NullMarked;
