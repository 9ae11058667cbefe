package dev.girolane.bank.connector.berlin;

import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.connector.AuthorisationConnector;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.bank.http.BankTokens;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;

/** Runs authorisations at a Berlin Group bank, where a subject's resource is its path. */
@Singleton
public final class BerlinAuthorisations extends BerlinConnector implements AuthorisationConnector {
    private final BankTokens tokens;

    BerlinAuthorisations(BerlinClient client, BankTokens tokens) {
        super(client);
        this.tokens = tokens;
    }

    @Override
    public Uni<ScaWire.Sca> start(Subject subject, UUID requestId, Holder holder) {
        return client.post(
                subject.bank(), path(subject), requestId, headers(holder), new ScaWire.Start(), ScaWire.Sca.class);
    }

    @Override
    public Uni<ScaWire.Sca> choose(Subject subject, String id, String method, Holder holder) {
        String path = path(subject) + "/" + BankRequest.escape(id);
        return client.put(subject.bank(), path, headers(holder), new ScaWire.Choice(method), ScaWire.Sca.class);
    }

    @Override
    public Uni<ScaWire.Sca> read(Subject subject, String id, Psu psu) {
        String path = path(subject) + "/" + BankRequest.escape(id);
        return client.get(subject.bank(), path, psu.headers(), ScaWire.Sca.class);
    }

    @Override
    public Uni<?> activate(Subject subject, String id, URI returnUrl, String code) {
        String kind = subject.kind().equals("cancellation") ? "payment" : subject.kind();
        String prefix = "X-" + kind.substring(0, 1).toUpperCase(Locale.ROOT) + kind.substring(1);
        String subjectId = subject.resource().substring(subject.resource().lastIndexOf('/') + 1);
        Map<String, String> headers = Map.of(prefix + "Id", subjectId, prefix + "AuthorisationId", id);
        return tokens.activate(subject.bank(), returnUrl, code, headers);
    }

    private static String path(Subject subject) {
        return subject.resource()
                + (subject.kind().equals("cancellation") ? ScaWire.OF_CANCELLATION : ScaWire.OF_SUBJECT);
    }

    private static Map<String, String> headers(Holder holder) {
        Map<String, String> headers = holder.psu().headers(holder.returnUrl(), true);
        headers.put("TPP-Redirect-Preferred", Boolean.toString(holder.prefersRedirect()));
        return headers;
    }
}
