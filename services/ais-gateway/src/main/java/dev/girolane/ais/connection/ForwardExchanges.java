package dev.girolane.ais.connection;

import dev.girolane.bank.http.BankExchange;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jboss.logging.Logger;

/** Hands this service's exchanges with banks to {@code pis-gateway}, which keeps each connection's log. A line that is lost stays lost. */
@Singleton
final class ForwardExchanges implements BankExchange.Listener {
    private static final Logger LOG = Logger.getLogger(ForwardExchanges.class);

    private final ProfileClient pis;

    ForwardExchanges(@RestClient ProfileClient pis) {
        this.pis = pis;
    }

    @Override
    public void exchanged(BankExchange exchange) {
        Uni.createFrom()
                .deferred(() -> pis.note(exchange))
                .subscribe()
                .with(kept -> {}, failure -> LOG.debugf(failure, "An exchange with %s was not kept", exchange.bank()));
    }
}
