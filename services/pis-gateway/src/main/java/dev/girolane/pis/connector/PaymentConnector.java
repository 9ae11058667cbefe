package dev.girolane.pis.connector;

import dev.girolane.psd2.connector.Connector;
import dev.girolane.psd2.connector.PendingApproval;
import dev.girolane.psd2.connector.ReturnUrl;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One protocol's way to make a payment that its payer approves at the bank. Any failure means that the outcome is not known. */
public interface PaymentConnector extends Connector {
    /**
     * @param page where the payer approves it, if the bank has given one yet
     * @param authorisationId of the authorisation that the bank started by itself, if it did and told its id
     */
    record Opened(
            String bankId, @Nullable URI page, @Nullable String authorisationId) {
        public Opened(String bankId, @Nullable URI page) {
            this(bankId, page, null);
        }

        public @Nullable PendingApproval started() {
            return page == null && authorisationId == null ? null : new PendingApproval(authorisationId, page);
        }
    }

    /** A connector implements this too if its banks send the payer back with a code, and have no authorisations. */
    interface ExchangesCode {
        Uni<Void> exchangeCode(Submission payment, URI page, String code);
    }

    /** A connector implements this too if its banks tell what is still to come of a payment. */
    interface ReportsPlan {
        /** @param remaining of a standing order's payments */
        record Plan(
                @Nullable LocalDate executionDate, @Nullable Integer remaining) {
            public static final Plan UNKNOWN = new Plan(null, null);
        }

        Uni<Plan> plan(Submission payment, String bankId);
    }

    /** Creates the payment at the bank, which moves no money. */
    Uni<Opened> open(Submission payment, ReturnUrl back);

    Uni<BankStatus> status(Submission payment, String bankId);

    /** Asks one bank to drop payments. A refusal is reported once all have been asked about. Only {@link #status} says what it did. */
    Uni<Void> withdraw(List<OpenedPayment> payments);
}
