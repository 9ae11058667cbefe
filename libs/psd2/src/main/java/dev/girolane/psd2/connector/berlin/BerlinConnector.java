package dev.girolane.psd2.connector.berlin;

import dev.girolane.bank.Dialect;
import dev.girolane.psd2.connector.Connector;

/** The base of the connectors that speak the Berlin Group protocol. */
public abstract class BerlinConnector implements Connector {
    protected final BerlinClient client;

    protected BerlinConnector(BerlinClient client) {
        this.client = client;
    }

    @Override
    public final Dialect.Protocol protocol() {
        return Dialect.Protocol.BERLIN;
    }
}
