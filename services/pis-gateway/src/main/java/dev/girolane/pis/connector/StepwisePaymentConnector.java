package dev.girolane.pis.connector;

import dev.girolane.bank.connector.Connector;
import io.smallrye.mutiny.Uni;
import java.net.URI;

/** The port for payments whose caller runs the bank's authorisation step by step. */
public interface StepwisePaymentConnector extends Connector {
    /** Creates the payment without starting its authorisation. */
    Uni<PaymentConnector.Opened> openUnsigned(Submission payment, URI returnUrl);

    /** Asks the bank to drop the payment, and returns whether the bank wants that signed. */
    Uni<Boolean> cancel(Submission payment, String bankId);

    /** Returns the resource by which the authorisation port knows the payment. */
    String resource(Submission payment, String bankId);
}
