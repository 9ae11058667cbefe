package dev.girolane.ais.connector;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.connector.Connector;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** The port for the consents that callers of the public API ask holders for. */
public interface ConsentConnector extends Connector {
    /** @param page where the holder signs, if the bank started the authorisation itself */
    record Opened(String id, @Nullable URI page) {}

    /** @param key the same for every try, so that the bank can tell a repeat */
    Uni<Opened> create(BankProfile bank, Psu psu, String key, AccountWire.NewConsent terms, URI back, boolean explicit);

    /** Returns the status in the public API's words, such as {@code valid}. It is empty if the bank gave none. */
    Uni<String> status(BankProfile bank, Psu psu, String id);

    Uni<?> delete(BankProfile bank, Psu psu, String id);

    /** Returns the resource by which the authorisation port knows the consent. */
    String resource(String id);
}
