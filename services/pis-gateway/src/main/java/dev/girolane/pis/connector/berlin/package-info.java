/** The ports of this service, in the Berlin Group protocol. */
package dev.girolane.pis.connector.berlin;
