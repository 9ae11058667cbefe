package dev.girolane.pis.journey;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.connector.Connectors;
import dev.girolane.database.Steps;
import dev.girolane.model.id.Ids;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.OpenedPayment;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.StepwisePaymentConnector;
import dev.girolane.pis.connector.Submission;
import dev.girolane.runtime.Platform;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Opens, follows and withdraws a payment at any bank. Where the payer has a journey to make, its id stands in for the bank's. */
@Singleton
public final class Journeys {
    private static final String PREFIX = "journey_";
    private final JourneyRepository journeys;
    private final Connectors connectors;
    private final Banks banks;
    private final String publicUrl;

    Journeys(JourneyRepository journeys, Connectors connectors, Banks banks, Platform platform) {
        this.journeys = journeys;
        this.connectors = connectors;
        this.banks = banks;
        this.publicUrl = platform.publicUrl();
    }

    /** Whether a caller can run the bank's own authorisations, step by step. */
    public boolean hasAuthorisations(BankProfile bank) {
        return connectors.has(StepwisePaymentConnector.class, bank)
                && bank.dialect().access() != Dialect.Access.PRE_STEP;
    }

    public StepwisePaymentConnector stepwise(BankProfile bank) {
        return connectors.of(StepwisePaymentConnector.class, bank);
    }

    /** Opens a payment. The result always has a page for the payer: the bank's, or the first of a journey. */
    public Uni<PaymentConnector.Opened> open(Submission payment, URI returnUrl) {
        BankProfile bank = payment.bank();
        Journey fresh = JourneyBuilder.journey()
                .id(PREFIX + Ids.secret())
                .key(payment.key())
                .mode(bank.mode())
                .bank(bank.bic())
                .order(payment.order())
                .psu(payment.psu())
                .returnUrl(returnUrl)
                .left(false)
                .withdrawn(false)
                .build();
        if (fresh.needsLogin(bank) || fresh.needsAccount(bank)) {
            return journeys.add(fresh).map(this::firstPage);
        }
        if (!hasAuthorisations(bank)) {
            return journeys.add(fresh).chain(this::openAtBank).map(this::firstPage);
        }
        return connector(bank)
                .open(payment, new PaymentConnector.ReturnUrl(returnUrl, null))
                .chain(opened -> opened.page() != null
                        ? Steps.just(opened)
                        : journeys.add(fresh.opened(payment.order(), opened)).map(this::firstPage));
    }

    public Uni<BankStatus> status(Submission payment, String id) {
        if (!id.startsWith(PREFIX)) {
            return connector(payment.bank()).status(payment, id);
        }
        return journeys.get(id)
                .chain(journey -> journey.neverHappened()
                        ? Steps.just(BankStatus.of(BankStatus.Code.CANC))
                        : journey.bankId() == null
                                ? Steps.just(BankStatus.of(BankStatus.Code.RCVD))
                                : connector(payment.bank()).status(journey.submission(banks), journey.bankId()));
    }

    /** Withdraws payments that are all at one bank. Only {@link #status} says whether it worked. */
    public Uni<Void> withdraw(List<OpenedPayment> payments) {
        List<OpenedPayment> atBank = new ArrayList<>();
        return Steps.each(payments, opened -> withdrawJourney(opened).invoke(left -> left.ifPresent(atBank::add)))
                .chain(() -> withdrawAtBank(atBank));
    }

    /** Ends the payment's journey, if it has one, and returns the payment if the payer could still sign it at the bank. */
    private Uni<Optional<OpenedPayment>> withdrawJourney(OpenedPayment opened) {
        if (!opened.bankId().startsWith(PREFIX)) {
            return Steps.just(Optional.of(opened));
        }
        return journeys.change(opened.bankId(), Journey::withdrawing)
                .map(journey -> journey.left()
                        ? Optional.of(new OpenedPayment(journey.submission(banks), requireNonNull(journey.bankId())))
                        : Optional.empty());
    }

    private Uni<Void> withdrawAtBank(List<OpenedPayment> payments) {
        BankProfile bank = payments.isEmpty() ? null : payments.get(0).payment().bank();
        return bank != null && bank.has(Dialect.Feature.CANCELLATION)
                ? connector(bank).withdraw(payments)
                : Steps.done();
    }

    Uni<Journey> openAtBank(Journey journey) {
        if (journey.bankId() != null) {
            return Steps.just(journey);
        }
        Submission payment = journey.submission(banks);
        return connector(payment.bank())
                .open(payment, new PaymentConnector.ReturnUrl(returnPage(), journey.id()))
                .chain(opened -> journeys.change(journey.id(), now -> now.opened(journey.order(), opened)));
    }

    private PaymentConnector connector(BankProfile bank) {
        return connectors.of(PaymentConnector.class, bank);
    }

    URI returnPage() {
        return URI.create(publicUrl + "/banks/return");
    }

    URI loginPage() {
        return URI.create(publicUrl + "/banks/login");
    }

    URI page(Journey journey) {
        return URI.create(publicUrl + journey.path());
    }

    private PaymentConnector.Opened firstPage(Journey journey) {
        return new PaymentConnector.Opened(journey.id(), page(journey));
    }
}
