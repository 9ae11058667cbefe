package dev.girolane.pis.connector;

import dev.girolane.bank.connector.Connector;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import java.util.List;
import java.util.Optional;

/** The port for sending money from the operator's own account. A failure means that the outcome is unknown, unless {@link BankRefusal#isOfRequest} holds. */
public interface TransferConnector extends Connector {
    record Created(String bankId, boolean needsSignature) {}

    /** Gives the transfer an id that the bank will know it by. This must move no money. */
    Uni<Created> create(Submission transfer);

    /** Releases the transfer, and returns the page on which a person must sign, if any. A repeat must not pay twice. */
    Uni<Optional<URI>> authorise(Submission transfer, String bankId, URI returnUrl);

    Uni<BankStatus> status(Submission transfer, String bankId);

    /** Asks one bank to drop transfers. Only {@link #status} says whether it did. */
    Uni<Void> withdraw(List<OpenedPayment> transfers);
}
