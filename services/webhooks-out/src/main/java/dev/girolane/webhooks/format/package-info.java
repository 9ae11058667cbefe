/** The ways in which a webhook is signed and retried. Each is one small class. */
package dev.girolane.webhooks.format;
