package dev.girolane.pis.journey;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.database.Steps;
import dev.girolane.model.id.Ids;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.OpenedPayment;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.ReturnPages;
import dev.girolane.pis.connector.StepwisePaymentConnector;
import dev.girolane.pis.connector.Submission;
import dev.girolane.psd2.connector.Connectors;
import dev.girolane.psd2.connector.ReturnUrl;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Opens, follows and withdraws a payment at any bank. Where the payer has a journey to make, its id stands in for the bank's. */
@Singleton
public final class Journeys {
    private static final String PREFIX = "journey_";
    private final JourneyRepository journeys;
    private final Connectors connectors;
    private final Banks banks;
    private final JourneySigning signing;
    private final ReturnPages pages;

    Journeys(
            JourneyRepository journeys, Connectors connectors, Banks banks, JourneySigning signing, ReturnPages pages) {
        this.journeys = journeys;
        this.connectors = connectors;
        this.banks = banks;
        this.signing = signing;
        this.pages = pages;
    }

    /** Whether a caller can run the bank's own authorisations, step by step. */
    public boolean hasAuthorisations(BankProfile bank) {
        return connectors.has(StepwisePaymentConnector.class, bank)
                && bank.dialect().access() != Dialect.Access.PRE_STEP;
    }

    public StepwisePaymentConnector stepwise(BankProfile bank) {
        return connectors.of(StepwisePaymentConnector.class, bank);
    }

    /**
     * Opens a payment. The result always has a page for the payer: the bank's, or the first of a journey.
     *
     * @param shop absent for a caller of the PSD2 API, whose page offers the payer no other bank
     */
    public Uni<PaymentConnector.Opened> open(Submission payment, URI returnUrl, @Nullable String shop) {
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
                .shop(shop)
                .build();
        if (fresh.needsLogin(bank) || fresh.needsDetails(bank)) {
            return journeys.add(fresh).map(this::firstPage);
        }
        if (!hasAuthorisations(bank)) {
            return journeys.add(fresh).chain(this::openAtBank).map(this::firstPage);
        }
        boolean direct = bank.dialect().directReturn();
        return connector(bank)
                .open(payment, direct ? new ReturnUrl(returnUrl, null) : pages.afterSigning(fresh.id()))
                .chain(opened ->
                        direct && opened.page() != null ? Steps.just(opened) : keep(fresh.opened(fresh, opened)));
    }

    /** A payer who has a page at the bank goes straight there, and passes our pages only on the way back. */
    private Uni<PaymentConnector.Opened> keep(Journey opened) {
        return journeys.add(opened.page() == null ? opened : opened.leaving())
                .map(kept -> kept.left() && kept.page() != null
                        ? new PaymentConnector.Opened(kept.id(), kept.page())
                        : firstPage(kept));
    }

    public Uni<BankStatus> status(Submission payment, String id) {
        if (!id.startsWith(PREFIX)) {
            return connector(payment.bank()).status(payment, id).map(reported -> reported.at(payment.bank()));
        }
        return journeys.get(id).chain(this::status);
    }

    Uni<BankStatus> status(Journey journey) {
        if (journey.unreached()) {
            return Steps.just(BankStatus.UNREACHED);
        }
        if (journey.neverHappened() || journey.bankId() == null) {
            return Steps.just(BankStatus.of(journey.neverHappened() ? BankStatus.Code.CANC : BankStatus.Code.RCVD));
        }
        Submission payment = journey.submission(banks);
        return connector(payment.bank())
                .status(payment, journey.bankId())
                .chain(reported -> reported.isAmbiguousAt(payment.bank())
                        ? resolve(journey, reported)
                        : Steps.just(reported.at(payment.bank())));
    }

    /** Asks for the authorisation's own status. At a bank that did not tell its id, only what was reported is known. */
    private Uni<BankStatus> resolve(Journey journey, BankStatus reported) {
        if (journey.authorisationId() == null) {
            return Steps.just(journey.left() && journey.page() != null ? reported : reported.given(false));
        }
        return signing.poll(journey)
                .chain(sca -> sca.failed() && journey.endsWithItsApproval()
                        ? abandon(journey)
                        : Steps.just(reported.given(sca.signed())))
                .onFailure(failure ->
                        BankRefusal.isClear(failure) || reported.status() == InstructionStatus.AWAITING_APPROVAL)
                .recoverWithItem(reported);
    }

    /** Many banks leave a payment open after its approval has failed. Nobody is sent to sign it again. */
    private Uni<BankStatus> abandon(Journey journey) {
        Uni<Void> dropped = journey.withdrawn()
                ? Steps.done()
                : withdraw(List.of(new OpenedPayment(journey.submission(banks), journey.id())));
        return dropped.onFailure()
                .recoverWithNull()
                .replaceWith(BankStatus.of(BankStatus.Code.CANC).forNow());
    }

    /** Returns what is still to come of a payment, where its bank tells. */
    public Uni<PaymentConnector.ReportsPlan.Plan> plan(Submission payment, String id) {
        if (!id.startsWith(PREFIX) || !(connector(payment.bank()) instanceof PaymentConnector.ReportsPlan bank)) {
            return Steps.just(PaymentConnector.ReportsPlan.Plan.UNKNOWN);
        }
        return journeys.get(id)
                .chain(journey -> journey.bankId() == null
                        ? Steps.just(PaymentConnector.ReportsPlan.Plan.UNKNOWN)
                        : bank.plan(journey.submission(banks), journey.bankId()))
                .onFailure(BankRefusal::isOfBank)
                .recoverWithItem(PaymentConnector.ReportsPlan.Plan.UNKNOWN);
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
                .open(payment, pages.afterSigning(journey.id()))
                .chain(opened -> journeys.change(journey.id(), now -> now.opened(journey, opened)));
    }

    private PaymentConnector connector(BankProfile bank) {
        return connectors.of(PaymentConnector.class, bank);
    }

    private PaymentConnector.Opened firstPage(Journey journey) {
        return new PaymentConnector.Opened(journey.id(), pages.named(journey.id()));
    }
}
