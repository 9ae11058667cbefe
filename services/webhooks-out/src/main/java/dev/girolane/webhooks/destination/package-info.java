/** Keeps merchants' URLs from reaching the network that the platform runs in. */
package dev.girolane.webhooks.destination;
