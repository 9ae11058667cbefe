package dev.girolane.pis.journey;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.Banks;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.database.Steps;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.ReturnPages;
import dev.girolane.pis.connector.StepwisePaymentConnector;
import dev.girolane.pis.connector.Submission;
import dev.girolane.psd2.connector.AuthorisationConnector;
import dev.girolane.psd2.connector.AuthorisationConnector.Holder;
import dev.girolane.psd2.connector.AuthorisationConnector.Subject;
import dev.girolane.psd2.connector.Connectors;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** Runs a bank's authorisation for a payer who is on a journey. */
@Singleton
final class JourneySigning {
    private final JourneyRepository repository;
    private final ReturnPages pages;
    private final Connectors connectors;
    private final Banks banks;

    JourneySigning(JourneyRepository repository, ReturnPages pages, Connectors connectors, Banks banks) {
        this.repository = repository;
        this.pages = pages;
        this.connectors = connectors;
        this.banks = banks;
    }

    /** Starts an authorisation with the first wanted method that the bank has, or else with the bank's first. */
    Uni<ScaWire.Sca> start(Journey journey, List<String> wanted) {
        Subject subject = subject(journey);
        return connector(subject)
                .startWith(subject, payer(journey, subject), wanted)
                .call(sca -> repository
                        .change(journey.id(), now -> now.authorising(sca, BankId.wasChosen(sca)))
                        .invoke(after -> {
                            // Another tab has told the payer that nothing was paid, so this one must give them nothing
                            // to sign.
                            if (after.neverHappened()) {
                                throw Problem.conflict(
                                        "payment_withdrawn", "This attempt has ended. Go back and start again.");
                            }
                        }));
    }

    Uni<ScaWire.Sca> poll(Journey journey) {
        if (journey.authorisationId() == null) {
            throw new Problem(404, "not_found", "Nothing is being signed.");
        }
        Subject subject = subject(journey);
        return connector(subject).read(subject, journey.authorisationId(), journey.psu());
    }

    /** Takes the code that the bank sent the payer back with. A withdrawn payment is not confirmed, so it is not made. */
    Uni<?> finish(Journey journey, String code) {
        Submission payment = journey.submission(banks);
        if (connectors.of(PaymentConnector.class, payment.bank()) instanceof PaymentConnector.ExchangesCode taker) {
            return taker.exchangeCode(payment, pages.afterSigning(null).page(), code);
        }
        if (journey.withdrawn() || !connectors.has(AuthorisationConnector.class, payment.bank())) {
            return Steps.done();
        }
        Subject subject = subject(journey);
        return connector(subject).finish(subject, journey.authorisationId(), payer(journey, subject), code);
    }

    boolean needsCode(Journey journey) {
        return AuthorisationConnector.actsOnlyOnCode(banks.require(journey.mode(), journey.bank()));
    }

    private Holder payer(Journey journey, Subject subject) {
        return new Holder(
                journey.psu(),
                pages.afterSigning(journey.id()),
                subject.bank().dialect().approvesOnPage());
    }

    private Subject subject(Journey journey) {
        Submission payment = journey.submission(banks);
        String resource = connectors
                .of(StepwisePaymentConnector.class, payment.bank())
                .resource(payment, requireNonNull(journey.bankId()));
        return new Subject(payment.bank(), "payment", resource);
    }

    private AuthorisationConnector connector(Subject subject) {
        return connectors.of(AuthorisationConnector.class, subject.bank());
    }
}
