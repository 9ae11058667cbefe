package dev.girolane.pis.payment;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.database.Steps;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.Submission;
import dev.girolane.pis.connector.berlin.BerlinConnector;
import dev.girolane.pis.journey.Journeys;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;

/** Asks the bank how a payment stands, and to cancel it. A status is never anything but the bank's word. */
@Singleton
final class FollowPayments {
    private static final Logger LOG = Logger.getLogger(FollowPayments.class);
    private final ApiPayments payments;
    private final Journeys journeys;
    private final BerlinConnector berlin;
    private final Banks banks;
    private final Clock clock;

    /** @param wantsSignature whether the bank drops the payment only once its holder has signed that */
    record Cancellation(ApiPayment payment, boolean wantsSignature) {}

    FollowPayments(ApiPayments payments, Journeys journeys, BerlinConnector berlin, Banks banks, Clock clock) {
        this.berlin = berlin;
        this.payments = payments;
        this.journeys = journeys;
        this.banks = banks;
        this.clock = clock;
    }

    /** Its word is unknown while the bank gives none. One whose FX quote is void is cancelled first. */
    Uni<ApiPayment> refresh(ApiPayment known, Psu psu) {
        return ask(known, psu)
                .chain(payment -> payment.hasLapsed(clock.instant())
                        ? cancel(List.of(payment), psu).map(after -> after.get(0))
                        : Steps.just(payment));
    }

    /** Of one payment, so that its holder can be asked to sign it. */
    Uni<Cancellation> cancelOne(ApiPayment known, Psu psu) {
        if (known.reported().status().isFinal()) {
            return Steps.just(new Cancellation(known, false));
        }
        Submission submission = known.submission(banks, psu);
        String bankId = requireNonNull(known.bankId());
        Uni<Boolean> asked = canSignCancellation(known)
                ? berlin.cancel(submission, bankId)
                : journeys.withdraw(List.of(new PaymentConnector.Held(submission, bankId)))
                        .replaceWith(false);
        return asked.onItemOrFailure()
                .transformToUni((unsigned, failure) -> ask(known, psu).map(payment -> {
                    boolean open = !payment.reported().status().isFinal();
                    // With no answer it is not known whether the bank would cancel it, which is not the same as a
                    // refusal.
                    if (open && failure != null && !BankRefusal.isOfRequest(failure)) {
                        throw new BankUnavailable(payment.terms().bank(), "did not answer the cancellation");
                    }
                    return new Cancellation(payment, open && Boolean.TRUE.equals(unsigned));
                }));
    }

    boolean canSignCancellation(ApiPayment payment) {
        BankProfile bank = banks.require(payment.mode(), payment.terms().bank());
        return Journeys.hasAuthorisations(bank) && bank.has(Dialect.Feature.CANCELLATION);
    }

    /** Answers how each stands afterwards. */
    Uni<List<ApiPayment>> cancel(List<ApiPayment> known, Psu psu) {
        Collection<List<ApiPayment>> byBank = known.stream()
                .filter(payment -> !payment.reported().status().isFinal())
                .collect(Collectors.groupingBy(payment -> payment.terms().bank()))
                .values();
        return Steps.each(
                        byBank,
                        ofOneBank -> journeys.withdraw(ofOneBank.stream()
                                        .map(payment -> new PaymentConnector.Held(
                                                payment.submission(banks, psu), requireNonNull(payment.bankId())))
                                        .toList())
                                // A refusal may mean that it has just been paid, and a lost answer that it worked, so
                                // the status decides.
                                .onFailure()
                                .recoverWithNull())
                .chain(() -> Multi.createFrom()
                        .iterable(known)
                        .onItem()
                        .transformToUniAndConcatenate(payment -> ask(payment, psu))
                        .collect()
                        .asList());
    }

    Uni<ApiPayment> requireUnsigned(ApiPayment known, Psu psu) {
        return refresh(known, psu).invoke(payment -> {
            if (payment.reported().code() == null) {
                throw new BankUnavailable(payment.terms().bank(), "gave no status");
            }
            if (known.hasLapsed(clock.instant())) {
                throw new Problem(
                        409,
                        "STATUS_INVALID",
                        "The FX quote of payment " + known.id() + " is void. Ask for a new one.");
            }
            // Some banks call a payment technically accepted before anyone has signed it.
            if (!payment.awaitsSignature() && payment.reported().code() != BankStatus.Code.ACTC) {
                throw new Problem(
                        409,
                        "STATUS_INVALID",
                        "Payment " + known.id() + " is " + payment.status() + ", so there is nothing to sign.");
            }
        });
    }

    Uni<ApiPayment> requireOpen(ApiPayment known, Psu psu) {
        return ask(known, psu).invoke(payment -> {
            if (payment.reported().status().isFinal()) {
                throw new Problem(
                        409,
                        "STATUS_INVALID",
                        "Payment " + known.id() + " is " + payment.status() + ", so there is nothing to cancel.");
            }
        });
    }

    private Uni<ApiPayment> ask(ApiPayment known, Psu psu) {
        if (known.reported().status().isFinal()) {
            return Steps.just(known);
        }
        return journeys.status(known.submission(banks, psu), requireNonNull(known.bankId()))
                .onFailure()
                .invoke(failure -> LOG.debugf("No status of %s: %s", known.id(), failure))
                .onFailure()
                .recoverWithItem(BankStatus.UNKNOWN)
                .chain(reported -> reported.code() == null || reported.equals(known.reported())
                        ? Steps.just(known.with(reported))
                        : payments.heard(known.id(), reported));
    }
}
