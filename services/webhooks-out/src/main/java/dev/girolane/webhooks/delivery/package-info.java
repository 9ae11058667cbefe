/** One row for each event and endpoint, tried until it is acknowledged or its format gives up. */
package dev.girolane.webhooks.delivery;
