/** Gets events from a transaction to Kafka and from Kafka into a transaction, losing none and applying none twice. It also runs timers and retries that survive a restart. */
package dev.girolane.messaging;
