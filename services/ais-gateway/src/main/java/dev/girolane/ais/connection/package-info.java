/** Learns from {@code pis-gateway} which banks the operator has connected. The last known list serves while it is away. */
@NullMarked
package dev.girolane.ais.connection;

import org.jspecify.annotations.NullMarked;
