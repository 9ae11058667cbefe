/** Reads from Kafka what is to be delivered: the public events, and the bodies that compatible APIs write themselves. */
package dev.girolane.webhooks.intake;
