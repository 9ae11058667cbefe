package dev.girolane.collections.mandate.payer;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.books.credit.Credits;
import dev.girolane.collections.books.payment.PaymentListener;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.core.debit.MandateBuilder;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.mandate.MandateRules;
import dev.girolane.collections.mandate.MandateStore;
import dev.girolane.collections.mandate.StoredMandate;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.debit.MandateView;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.Iban;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Makes a mandate active once its first payment has settled, or else sends its customer the link. A job does it, because credits are
 * stored after the change that they cause.
 */
@Singleton
@Startup
final class FollowFirstPayments implements PaymentListener {
    /** The statement can come before the bank's word on the attempt. */
    private static final Duration WAIT_FOR_THE_BANK = Duration.ofHours(1);

    /** A second payer's money goes to the customer's credit and changes no payment, so it has to be looked for. */
    private static final Duration LOOK_EVERY = Duration.ofHours(1);

    private static final Duration LOOK_FOR = Duration.ofDays(5);

    private final FindParties finder;
    private final Credits credits;
    private final MandateStore store;
    private final MailMandate mails;
    private final Database database;
    private final Clock clock;
    private final JobQueue queue;

    FollowFirstPayments(
            PaymentRepository payments,
            FindParties finder,
            Credits credits,
            MandateStore store,
            MailMandate mails,
            Database database,
            Clock clock,
            Jobs jobs) {
        this.finder = finder;
        this.credits = credits;
        this.store = store;
        this.mails = mails;
        this.database = database;
        this.clock = clock;
        this.queue = jobs.queue(
                "set-up-mandate",
                Duration.ofSeconds(20),
                job -> payments.get(database, new PaymentId(job.subject())).chain(this::follow));
    }

    @Override
    public Uni<Void> changed(Transaction transaction, Payment before, Payment after) {
        boolean isNews = before.status() != after.status()
                || !before.funds().received().equals(after.funds().received())
                || !before.progress().attempts().equals(after.progress().attempts());
        return after.details().setsUpMandate() != null
                        && (after.status() == PaymentStatus.SETTLED || before.status() == PaymentStatus.SETTLED)
                        && isNews
                ? queue.schedule(transaction, after.id(), after.mode(), Duration.ZERO)
                : Steps.done();
    }

    private Uni<Job.Next> follow(Payment payment) {
        if (payment.status() == PaymentStatus.REVERSED) {
            return Steps.just(Job.Next.NEVER);
        }
        boolean unheard =
                payment.openAttempts().stream().anyMatch(attempt -> attempt.status() != InstructionStatus.ACCEPTED);
        Instant settledAt = payment.progress().settledAt();
        Duration left = settledAt == null
                ? Duration.ZERO
                : Duration.between(clock.instant(), settledAt.plus(WAIT_FOR_THE_BANK));
        if (unheard && left.compareTo(Duration.ZERO) > 0) {
            return Steps.just(Job.Next.after(left));
        }
        return finder.of(requireNonNull(payment.details().setsUpMandate()))
                .chain(parties -> database.transaction(transaction -> moneyFor(transaction, payment)
                        .chain(parts -> store.change(
                                transaction,
                                parties.stored().id(),
                                old -> decide(
                                        old,
                                        parties,
                                        payment,
                                        parts.stream().map(Allocation::credit).toList())))
                        .call(revision -> tell(transaction, parties, revision))))
                .map(revision -> mayComeIntoDoubt(revision.after().mandate(), payment)
                        ? Job.Next.after(LOOK_EVERY)
                        : Job.Next.NEVER);
    }

    private boolean mayComeIntoDoubt(Mandate mandate, Payment payment) {
        return mandate.status() == MandateStatus.ACTIVE
                && mandate.lastUsedOn() == null
                && payment.hasSettled()
                && clock.instant()
                        .isBefore(requireNonNull(payment.progress().settledAt()).plus(LOOK_FOR));
    }

    /** Its own credits, and those of its amount that quote its reference, wherever they went. */
    private Uni<List<Allocation>> moneyFor(Transaction transaction, Payment payment) {
        return credits.resembling(
                        transaction,
                        payment.terms().collectionAccount(),
                        Set.of(payment.terms().amount().minorUnits()),
                        Set.of(payment.terms().transferReference().value()))
                .chain(ids -> credits.allocationsOf(transaction, ids))
                .chain(others -> credits.ofPayment(transaction, payment.id())
                        .map(own -> Stream.concat(own.stream(), others.stream()).toList()));
    }

    private static StoredMandate decide(StoredMandate old, Parties parties, Payment payment, List<Credit> paid) {
        Mandate mandate = old.mandate();
        MandateView.Evidence agreement =
                old.evidence().size() == 1 ? old.evidence().get(0) : null;
        if (agreement == null || agreement.paymentId() == null) {
            return old;
        }
        if (mandate.status() == MandateStatus.PENDING && payment.hasSettled()) {
            return FirstPayer.of(
                            payment,
                            paid,
                            parties.customer().details().address(),
                            parties.creditor().iban())
                    .map(debtor -> old.with(MandateRules.signed(mandate, debtor, agreement.signedAt()))
                            .withEvidence(List.of(agreement.from(debtor.iban()))))
                    .orElse(old);
        }
        Iban signed = agreement.iban();
        // The money that named the account was given to this payment by mistake.
        boolean mistaken =
                signed != null && (!payment.hasSettled() || paid.stream().noneMatch(credit -> credit.cameFrom(signed)));
        return mandate.status() == MandateStatus.ACTIVE
                        && (mistaken || (mandate.lastUsedOn() == null && FirstPayer.isInDoubt(payment, paid)))
                ? old.with(MandateBuilder.from(mandate)
                                .status(MandateStatus.PENDING)
                                .debtor(null)
                                .signedOn(null)
                                .build())
                        .withEvidence(List.of())
                : old;
    }

    private Uni<?> tell(Transaction transaction, Parties parties, MandateStore.Revision revision) {
        StoredMandate stored = revision.after();
        if (stored.status() == MandateStatus.PENDING) {
            return MailMandate.claim(transaction, stored.mandate())
                    .call(first -> first ? mails.invite(transaction, parties) : Steps.done());
        }
        return stored.equals(revision.before()) ? Steps.done() : mails.copyLater(transaction, stored);
    }
}
