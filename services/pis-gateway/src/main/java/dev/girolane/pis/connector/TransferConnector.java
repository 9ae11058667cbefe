package dev.girolane.pis.connector;

import dev.girolane.psd2.connector.Connector;
import dev.girolane.psd2.connector.PendingApproval;
import dev.girolane.psd2.connector.ReturnUrl;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The port for sending money from the operator's own account. A failure means that the outcome is unknown, unless {@link BankRefusal#isOfRequest} holds. */
public interface TransferConnector extends Connector {
    /** @param started the authorisation that the bank began by itself, if it did */
    record Created(
            String bankId, boolean needsSignature, @Nullable PendingApproval started) {}

    /** Gives the transfer an id that the bank will know it by. This must move no money. */
    Uni<Created> create(Submission transfer, ReturnUrl back);

    /** Releases the transfer, and returns what a person must still sign, if anything. A repeat must not pay twice. */
    Uni<Optional<PendingApproval>> authorise(Submission transfer, String bankId, ReturnUrl back);

    /** Returns the resource by which the authorisation port knows the transfer. */
    String resource(Submission transfer, String bankId);

    Uni<BankStatus> status(Submission transfer, String bankId);

    /** Asks one bank to drop transfers. Only {@link #status} says whether it did. */
    Uni<Void> withdraw(List<OpenedPayment> transfers);
}
