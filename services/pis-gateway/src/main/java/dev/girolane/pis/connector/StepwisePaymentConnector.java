package dev.girolane.pis.connector;

import dev.girolane.psd2.connector.Connector;
import dev.girolane.psd2.connector.ReturnUrl;
import io.smallrye.mutiny.Uni;

/** The port for payments whose caller runs the bank's authorisation step by step. */
public interface StepwisePaymentConnector extends Connector {
    /** Creates the payment, and asks the bank not to start its authorisation. Some do all the same. */
    Uni<PaymentConnector.Opened> openUnsigned(Submission payment, ReturnUrl back);

    /** Asks the bank to drop the payment, and returns whether the bank wants that signed. */
    Uni<Boolean> cancel(Submission payment, String bankId);

    /** Returns the resource by which the authorisation port knows the payment. */
    String resource(Submission payment, String bankId);
}
