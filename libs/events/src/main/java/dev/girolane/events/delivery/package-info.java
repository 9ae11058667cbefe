/** What other services ask `webhooks-out` to deliver. */
package dev.girolane.events.delivery;
