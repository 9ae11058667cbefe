package dev.girolane.psd2.connector;

import dev.girolane.bank.Dialect;

/** A port is an interface that extends this one. A connector is a bean that implements ports for one protocol. */
public interface Connector {
    Dialect.Protocol protocol();
}
