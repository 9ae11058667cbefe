package dev.girolane.pis.connector;

import dev.girolane.bank.connector.Connector;
import dev.girolane.web.page.Urls;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One protocol's way to make a payment that its payer approves at the bank. Any failure means that the outcome is not known. */
public interface PaymentConnector extends Connector {
    /** @param page where the payer approves it; absent where the bank wants an authorisation started first */
    record Opened(String bankId, @Nullable URI page) {}

    /** The page that the payer returns to. Banks want the page registered, so what varies is kept in {@code state}. */
    record ReturnUrl(URI page, @Nullable String state) {
        public URI withState() {
            return state == null ? page : Urls.withParameter(page, "state", state);
        }
    }

    /** A connector implements this too if its banks send the payer back with a code. */
    interface ExchangesCode {
        Uni<Void> exchangeCode(Submission payment, URI page, String code);
    }

    /** Creates the payment at the bank, which moves no money. */
    Uni<Opened> open(Submission payment, ReturnUrl back);

    Uni<BankStatus> status(Submission payment, String bankId);

    /** Asks one bank to drop payments. Only {@link #status} says whether it did. */
    Uni<Void> withdraw(List<OpenedPayment> payments);
}
