package dev.girolane.collections.payin.attempt;

import dev.girolane.collections.bank.client.BankDirectory;
import dev.girolane.collections.bank.client.PisClient;
import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.collections.core.payment.Attempt;
import dev.girolane.collections.core.payment.AttemptRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.core.payment.PaymentTerms;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.instruction.InstructionView;
import dev.girolane.model.instruction.NewInstruction;
import dev.girolane.model.instruction.NewInstructionBuilder;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import dev.girolane.runtime.Platform;
import dev.girolane.runtime.Traces;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Currency;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jboss.logging.Logger;

/** Records an attempt, has the bank open it, and records the answer. */
@Singleton
public final class StartAttempt {
    private static final Logger LOG = Logger.getLogger(StartAttempt.class);

    private final FollowAttempts follower;
    private final BankDirectory banks;
    private final PisClient pis;
    private final String publicUrl;

    StartAttempt(FollowAttempts follower, BankDirectory banks, @RestClient PisClient pis, Platform platform) {

        this.follower = follower;
        this.banks = banks;
        this.pis = pis;
        this.publicUrl = platform.publicUrl();
    }

    /** Answers where the payer goes next: to the bank, or to the return route if the bank has already decided. */
    public Uni<URI> start(Payment payment, Bic bank, String payerIp) {
        return banks.requireOffered(payment.mode(), bank)
                .chain(() -> follower.begin(payment.id(), bank))
                .chain(started ->
                        open(started, AttemptRules.resumable(started, bank).orElseThrow(), payerIp));
    }

    private Uni<URI> open(Payment payment, Attempt attempt, String payerIp) {
        Traces.follow(payment.details().traceparent());
        return Problems.relayed(pis.open(instruction(payment, attempt, payerIp)))
                .onFailure()
                .invoke(failure -> LOG.warnf("%s was not opened: %s", attempt.id(), failure))
                .onFailure()
                .call(() -> follower.giveUp(payment.id(), attempt.id()))
                .onFailure()
                .transform(failure ->
                        failure instanceof Problem problem && problem.code().equals("bank_refused")
                                ? problem
                                : bankUnavailable())
                .chain(word -> follower.hear(word).map(heard -> destination(heard, word)));
    }

    private URI destination(Payment heard, InstructionView word) {
        if (word.status() == InstructionStatus.ABANDONED && word.failureReason() != null) {
            throw bankUnavailable();
        }
        boolean stillWanted = heard.isPayable()
                && heard.openAttempts().stream()
                        .anyMatch(attempt -> attempt.id().equals(word.id()));
        return stillWanted && word.approvalUrl() != null ? word.approvalUrl() : returnUrl(heard.id());
    }

    public URI returnUrl(PaymentId id) {
        return URI.create(publicUrl + PaymentViews.pagePath(id) + "/return");
    }

    private NewInstruction instruction(Payment payment, Attempt attempt, String payerIp) {
        PaymentTerms terms = payment.terms();
        PaymentDetails details = payment.details();

        return NewInstructionBuilder.newInstruction()
                .id(attempt.id())
                .paymentId(terms.id())
                .accountId(terms.account())
                .mode(terms.mode())
                .bank(attempt.bank())
                .amount(new Money(attempt.amount(), terms.amount().currency()))
                .creditorName(details.payee().holder())
                .creditorIban(details.payee().iban())
                .reference(terms.transferReference())
                .message(message(details, payment.currency()))
                .returnUrl(returnUrl(terms.id()))
                .payerIp(payerIp)
                .traceparent(details.traceparent())
                .merchantName(details.merchantName())
                .build();
    }

    private static Problem bankUnavailable() {
        return new Problem(503, "bank_unavailable", "The bank could not be reached, and nothing was paid. Try again.");
    }

    /** The merchant's own text goes only where its API promises so, and never if it holds an RF reference, which could be another payment's. */
    private static String message(PaymentDetails details, Currency currency) {
        String own = details.origin() == null ? null : details.origin().statementText();
        return own == null || !CreditorReference.findIn(own, currency).isEmpty()
                ? details.merchantName()
                : own + " " + details.merchantName();
    }
}
