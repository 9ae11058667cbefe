package dev.girolane.ais.connector;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.psd2.connector.Connector;
import dev.girolane.psd2.connector.PendingApproval;
import dev.girolane.psd2.connector.ReturnUrl;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** The port for the consents that callers of the public API ask holders for. */
public interface ConsentConnector extends Connector {
    /** @param page where the holder signs, and {@code authorisationId}, if the bank started the authorisation itself */
    record Opened(String id, @Nullable URI page, @Nullable String authorisationId) {
        public @Nullable PendingApproval started() {
            return page == null && authorisationId == null ? null : new PendingApproval(authorisationId, page);
        }
    }

    /** @param key the same for every try, so that the bank can tell a repeat */
    Uni<Opened> create(
            BankProfile bank, Psu psu, String key, AccountWire.NewConsent terms, ReturnUrl back, boolean explicit);

    /** Returns the status in the public API's words, such as {@code valid}. It is empty if the bank gave none. */
    Uni<String> status(BankProfile bank, Psu psu, String id);

    Uni<?> delete(BankProfile bank, Psu psu, String id);

    /** Returns the resource by which the authorisation port knows the consent. */
    String resource(String id);
}
