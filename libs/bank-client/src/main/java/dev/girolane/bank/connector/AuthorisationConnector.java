package dev.girolane.bank.connector;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.ScaWire;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import java.util.UUID;

/** The port for getting a holder's signature step by step: start, choose a method, and read the outcome. */
public interface AuthorisationConnector extends Connector {
    /**
     * @param kind {@code payment}, {@code basket}, {@code consent} or {@code cancellation}
     * @param resource what the port that created the subject calls it; callers do not look inside
     */
    record Subject(BankProfile bank, String kind, String resource) {}

    record Holder(Psu psu, URI returnUrl, boolean prefersRedirect) {}

    Uni<ScaWire.Sca> start(Subject subject, UUID requestId, Holder holder);

    Uni<ScaWire.Sca> choose(Subject subject, String id, String method, Holder holder);

    Uni<ScaWire.Sca> read(Subject subject, String id, Psu psu);

    /** Finishes an authorisation with the code that an aggregator sent the holder back with. */
    Uni<?> activate(Subject subject, String id, URI returnUrl, String code);
}
