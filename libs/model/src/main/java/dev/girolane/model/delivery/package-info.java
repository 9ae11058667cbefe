/** What other services ask `webhooks-out` to deliver. */
package dev.girolane.model.delivery;
