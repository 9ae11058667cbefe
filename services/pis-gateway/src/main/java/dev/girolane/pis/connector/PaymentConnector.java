package dev.girolane.pis.connector;

import dev.girolane.bank.Dialect;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/** One protocol's way to make a payment that its payer approves at the bank. Any failure means that the outcome is not known. */
public interface PaymentConnector {
    /** @param page where the payer approves it; absent where the bank wants an authorisation started first */
    record Opened(String bankId, @Nullable URI page) {}

    Dialect.Protocol protocol();

    /** Moves no money. */
    Uni<Opened> open(Submission payment, URI returnUrl);

    Uni<BankWord> status(Submission payment, String bankId);

    /** Asks the bank to drop a payment. Only {@link #status} says whether it did. */
    Uni<Void> withdraw(Submission payment, String bankId);
}
