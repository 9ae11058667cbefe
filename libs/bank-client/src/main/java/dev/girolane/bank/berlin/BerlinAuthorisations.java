package dev.girolane.bank.berlin;

import dev.girolane.bank.BankProfile;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.UUID;

/** The authorisation of whatever is at a path: a payment, a signing basket or a consent. */
@Singleton
public final class BerlinAuthorisations {
    private final BerlinClient client;

    BerlinAuthorisations(BerlinClient client) {
        this.client = client;
    }

    public Uni<ScaWire.Sca> start(BankProfile bank, String path, UUID requestId, Map<String, String> headers) {
        return client.post(bank, path + "/authorisations", requestId, headers, new ScaWire.Start(), ScaWire.Sca.class);
    }

    public Uni<ScaWire.Sca> choose(
            BankProfile bank, String path, String id, String method, Map<String, String> headers) {
        return client.put(
                bank,
                path + "/authorisations/" + BerlinClient.escape(id),
                headers,
                new ScaWire.Choice(method),
                ScaWire.Sca.class);
    }

    public Uni<ScaWire.Sca> read(BankProfile bank, String path, String id, Map<String, String> headers) {
        return client.get(bank, path + "/authorisations/" + BerlinClient.escape(id), headers, ScaWire.Sca.class);
    }
}
