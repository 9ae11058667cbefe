package dev.girolane.pis.connector;

import dev.girolane.bank.Dialect;
import dev.girolane.web.page.Urls;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One protocol's way to make a payment that its payer approves at the bank. Any failure means that the outcome is not known. */
public interface PaymentConnector {
    /** @param page where the payer approves it; absent where the bank wants an authorisation started first */
    record Opened(String bankId, @Nullable URI page) {}

    /** A page to send the payer back to. Banks want it registered, so what differs goes apart from it. */
    record WayBack(URI page, @Nullable String state) {
        public URI whole() {
            return state == null ? page : Urls.withParameter(page, "state", state);
        }
    }

    record Held(Submission payment, String bankId) {}

    /** For a bank that sends the payer back with a code. */
    interface TakesCode {
        Uni<Void> cameBack(Submission payment, URI page, String code);
    }

    Dialect.Protocol protocol();

    /** Moves no money. */
    Uni<Opened> open(Submission payment, WayBack back);

    Uni<BankStatus> status(Submission payment, String bankId);

    /** Asks one bank to drop payments. Only {@link #status} says whether it did. */
    Uni<Void> withdraw(List<Held> payments);
}
