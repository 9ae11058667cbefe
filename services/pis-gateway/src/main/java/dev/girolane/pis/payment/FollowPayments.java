package dev.girolane.pis.payment;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.database.Steps;
import dev.girolane.money.Bic;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.OpenedPayment;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.Submission;
import dev.girolane.pis.journey.Journeys;
import dev.girolane.psd2.Tpp;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;

/** Asks the bank for a payment's status, or to cancel it. Every status comes from the bank; none is inferred. */
@Singleton
final class FollowPayments {
    private static final Logger LOG = Logger.getLogger(FollowPayments.class);
    private final ApiPayments payments;
    private final Journeys journeys;
    private final Banks banks;
    private final Clock clock;

    /** @param wantsSignature whether the bank drops the payment only once its holder has signed that */
    record Cancellation(ApiPayment payment, boolean wantsSignature) {}

    FollowPayments(ApiPayments payments, Journeys journeys, Banks banks, Clock clock) {
        this.payments = payments;
        this.journeys = journeys;
        this.banks = banks;
        this.clock = clock;
    }

    /** Asks the bank for the status, which is unknown if it gives none. An unsigned payment whose FX quote is void is cancelled. */
    Uni<ApiPayment> refresh(ApiPayment known, Psu psu) {
        return ask(known, psu)
                .chain(payment -> payment.hasLapsed(clock.instant())
                        ? cancel(List.of(payment), psu).map(after -> after.get(0))
                        : Steps.just(payment));
    }

    /** Cancels one payment, and says whether its holder must sign the cancellation. */
    Uni<Cancellation> cancelOne(ApiPayment known, Psu psu) {
        if (known.reported().status().isFinal()) {
            return Steps.just(new Cancellation(known, false));
        }
        Submission submission = known.submission(banks, psu);
        String bankId = requireNonNull(known.bankId());
        Uni<Boolean> asked = canSignCancellation(known)
                ? journeys.stepwise(submission.bank()).cancel(submission, bankId)
                : journeys.withdraw(List.of(new OpenedPayment(submission, bankId)))
                        .replaceWith(false);
        return asked.onItemOrFailure()
                .transformToUni((unsigned, failure) -> ask(known, psu).map(payment -> {
                    boolean open = !payment.reported().status().isFinal();
                    // No answer is not a refusal: the bank might still cancel the payment.
                    if (open && failure != null && !BankRefusal.isClear(failure)) {
                        throw new BankUnavailable(payment.terms().bank(), "did not answer the cancellation");
                    }
                    return new Cancellation(payment, open && Boolean.TRUE.equals(unsigned));
                }));
    }

    boolean canSignCancellation(ApiPayment payment) {
        BankProfile bank = banks.require(payment.mode(), payment.terms().bank());
        return journeys.hasAuthorisations(bank) && bank.has(Dialect.Feature.CANCELLATION);
    }

    /** Cancels payments, and returns each with its status afterwards. */
    Uni<List<ApiPayment>> cancel(List<ApiPayment> known, Psu psu) {
        Map<Bic, List<ApiPayment>> byBank = known.stream()
                .filter(payment -> !payment.reported().status().isFinal())
                .collect(Collectors.groupingBy(payment -> payment.terms().bank()));
        Multi<ApiPayment> afterwards =
                Multi.createFrom().iterable(known).onItem().transformToUniAndConcatenate(payment -> ask(payment, psu));
        return Steps.each(byBank.values(), ofOneBank -> withdraw(ofOneBank, psu))
                .chain(() -> afterwards.collect().asList());
    }

    /** Ignores a failure: a refusal may mean that a payment was just made, and a lost answer that it was dropped. */
    private Uni<Void> withdraw(List<ApiPayment> ofOneBank, Psu psu) {
        List<OpenedPayment> opened = ofOneBank.stream()
                .map(payment -> new OpenedPayment(payment.submission(banks, psu), requireNonNull(payment.bankId())))
                .toList();
        return journeys.withdraw(opened).onFailure().recoverWithNull();
    }

    Uni<ApiPayment> requireUnsigned(ApiPayment known, Psu psu) {
        return refresh(known, psu).invoke(payment -> {
            if (payment.reported().code() == null) {
                throw new BankUnavailable(payment.terms().bank(), "gave no status");
            }
            if (known.hasLapsed(clock.instant())) {
                throw Tpp.statusInvalid("The FX quote of payment " + known.id() + " is void. Ask for a new one.");
            }
            // Some banks call a payment technically accepted before anyone has signed it.
            if (!payment.awaitsSignature() && payment.reported().code() != BankStatus.Code.ACTC) {
                throw Tpp.statusInvalid(
                        "Payment " + known.id() + " is " + payment.status() + ", so there is nothing to sign.");
            }
        });
    }

    Uni<PaymentConnector.ReportsPlan.Plan> plan(ApiPayment payment, Psu psu) {
        return journeys.plan(payment.submission(banks, psu), requireNonNull(payment.bankId()));
    }

    Uni<ApiPayment> requireOpen(ApiPayment known, Psu psu) {
        return ask(known, psu).invoke(payment -> {
            if (payment.reported().status().isFinal()) {
                throw Tpp.statusInvalid(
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
                .map(reported -> reported.status().isFinal()
                        ? reported
                        : new BankStatus(reported.code(), reported.fundsAvailable()))
                // A failure that the payer can still mend is shown, and not stored.
                .chain(reported -> reported.code() == null
                                || reported.equals(known.reported())
                                || (reported.provisional() && reported.status().isFinal())
                        ? Steps.just(known.with(reported))
                        : payments.withReport(known.id(), reported));
    }
}
