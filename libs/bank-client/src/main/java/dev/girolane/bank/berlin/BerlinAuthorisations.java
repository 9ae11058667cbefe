package dev.girolane.bank.berlin;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Dialect;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The authorisation of whatever is at a path: a payment, a signing basket or a consent. */
@Singleton
public final class BerlinAuthorisations {
    public static final String OF_SUBJECT = "/authorisations";
    public static final String OF_CANCELLATION = "/cancellation-authorisations";

    private final BerlinClient client;
    private final String collection;

    @Inject
    BerlinAuthorisations(BerlinClient client) {
        this(client, OF_SUBJECT);
    }

    private BerlinAuthorisations(BerlinClient client, String collection) {
        this.client = client;
        this.collection = collection;
    }

    /** The same steps, to sign that the payment at a path is to be cancelled. */
    public BerlinAuthorisations ofCancellation() {
        return new BerlinAuthorisations(client, OF_CANCELLATION);
    }

    public Uni<ScaWire.Sca> start(BankProfile bank, String path, UUID requestId, Map<String, String> headers) {
        return client.post(bank, path + collection, requestId, headers, new ScaWire.Start(), ScaWire.Sca.class);
    }

    public Uni<ScaWire.Sca> choose(
            BankProfile bank, String path, String id, String method, Map<String, String> headers) {
        return client.put(
                bank,
                path + collection + "/" + BerlinClient.escape(id),
                headers,
                new ScaWire.Choice(method),
                ScaWire.Sca.class);
    }

    public Uni<ScaWire.Sca> read(BankProfile bank, String path, String id, Map<String, String> headers) {
        return client.get(bank, path + collection + "/" + BerlinClient.escape(id), headers, ScaWire.Sca.class);
    }

    /** Where the holder signs, if on a page. An aggregator's link has places to fill in. */
    public static @Nullable URI page(BankProfile bank, ScaWire.Sca sca, URI returnUrl, String state) {
        Wire.Link oauth = sca.links() == null ? null : sca.links().scaOAuth();
        if (sca.page() != null || oauth == null || !bank.has(Dialect.Feature.AGGREGATOR)) {
            return sca.page();
        }
        return new Wire.Link(oauth.href()
                        .replace(
                                "[CLIENT_ID]",
                                BerlinClient.escape(
                                        requireNonNull(bank.credentials().clientId())))
                        .replace("[TPP_REDIRECT_URI]", BerlinClient.escape(returnUrl.toString()))
                        .replace("[TPP_STATE]", state))
                .page();
    }

    /** The headers that tell an aggregator which authorisation a code finishes. */
    public static Map<String, String> naming(String kind, String path, String id) {
        String prefix = "X-" + kind.substring(0, 1).toUpperCase(Locale.ROOT) + kind.substring(1);
        return Map.of(prefix + "Id", path.substring(path.lastIndexOf('/') + 1), prefix + "AuthorisationId", id);
    }
}
