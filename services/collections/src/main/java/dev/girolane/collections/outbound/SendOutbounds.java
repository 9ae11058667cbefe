package dev.girolane.collections.outbound;

import static dev.girolane.model.outbound.OutboundStatus.COMPLETED;
import static dev.girolane.model.payment.PaymentStatus.FAILED;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bank.account.BankCheck;
import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.client.TransferClient;
import dev.girolane.collections.books.credit.Credits;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.journal.RefundBalances;
import dev.girolane.collections.books.outbound.OutboundJobs;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.journal.Gate;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.OutboundRules;
import dev.girolane.collections.core.journal.Receivers;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundState;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.instruction.Transfers;
import dev.girolane.model.outbound.ApprovalReason;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.runtime.Platform;
import dev.girolane.web.problem.Problems;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/**
 * Moves each refund and payout on by one step at a time; every change schedules the next. It is marked as sent before it is
 * authorised, so that after a crash nothing that may have left can be cancelled. The gate is asked before each of those steps.
 */
@Singleton
@Startup
final class SendOutbounds {

    /** A bank's balance usually follows its entries by seconds, so a new refund does not at once ask to be approved without it. */
    private static final Duration WAIT_FOR_PROOF = Duration.ofSeconds(15);

    private static final Gate.Verdict UNPROVED = new Gate.Wait(WaitingFor.APPROVAL, List.of(ApprovalReason.UNPROVED));

    private static final Duration LONGEST_WAIT = Duration.ofMinutes(5);
    private static final int WOKEN_BY_EACH = 16;

    private final Database database;
    private final OutboundRepository outbounds;
    private final OutboundJobs jobs;
    private final Books books;
    private final Credits credits;
    private final RefundBalances balances;
    private final Gatekeeper gatekeeper;
    private final BankCheck check;
    private final Batches batches;
    private final TransferClient pis;
    private final URI publicUrl;
    private final Clock clock;

    SendOutbounds(
            Database database,
            OutboundRepository outbounds,
            Books books,
            Credits credits,
            RefundBalances balances,
            Gatekeeper gatekeeper,
            CollectionAccounts accounts,
            BankCheck check,
            Batches batches,
            @RestClient TransferClient pis,
            Platform platform,
            OutboundJobs jobs,
            Clock clock) {
        this.database = database;
        this.outbounds = outbounds;
        this.jobs = jobs;
        this.books = books;
        this.credits = credits;
        this.balances = balances;
        this.gatekeeper = gatekeeper;
        this.check = check;
        this.batches = batches;
        this.pis = pis;
        this.publicUrl = URI.create(platform.publicUrl());
        this.clock = clock;
        jobs.runWith(job -> outbounds
                .get(database, new OutboundId(job.subject()))
                .chain(outbound ->
                        accounts.get(outbound.terms().collectionAccount()).chain(account -> step(outbound, account))));
    }

    private Uni<Job.Next> step(Outbound outbound, CollectionAccount account) {
        boolean byFile = account.feed() == CollectionAccount.Feed.FILES;
        return switch (outbound.status()) {
            case PENDING, SENT ->
                outbound.isUnsent() ? prepare(outbound, account) : byFile ? finished() : follow(outbound, account);
            case CANCELLED ->
                byFile
                        ? finished()
                        : pis.withdraw(outbound.instruction())
                                .map(state -> state.gotNoAnswer()
                                        ? Job.Next.after(Duration.ofSeconds(Math.max(2, state.askAgainSeconds())))
                                        : Job.Next.NEVER)
                                .onFailure(Problems::isUnknownToService)
                                .recoverWithItem(Job.Next.NEVER);
            case COMPLETED, FAILED, RETURNED -> finished();
        };
    }

    private Uni<Job.Next> prepare(Outbound outbound, CollectionAccount account) {
        if (!outbound.state().funded()) {
            return fund(outbound);
        }
        boolean byFile = account.feed() == CollectionAccount.Feed.FILES;
        return conditions(outbound).chain(conditions -> {
            Destination verified = outbound.isPayout() && outbound.route().destination() == null
                    ? Gate.payoutAccount(requireNonNull(conditions.termsOf(outbound)), account.currency())
                    : null;
            if (verified != null) {
                return unlessChanged(
                        outbound, (journal, payout) -> journal.put(payout.routed(OutboundState.Route.to(verified))));
            }
            // Whether a file may be made is asked when the operator makes it. Until then a stop need not show on each
            // item.
            return byFile
                    ? atGate(outbound, conditions.unstopped(), SendOutbounds::awaitSignature)
                            .map(verdict -> after(outbound, verdict))
                    : atGate(outbound, conditions, (journal, own) -> Gate.enforce(journal, own, new Gate.Pass()))
                            .chain(verdict -> verdict instanceof Gate.Pass && outbound.waitingFor() == null
                                    ? instruct(outbound, account, conditions)
                                    : Steps.just(after(outbound, verdict)));
        });
    }

    private Uni<Job.Next> fund(Outbound refund) {
        PaymentId payment = requireNonNull(refund.terms().payment());
        return database.transaction(transaction -> books.open(transaction, List.of(refund))
                        .chain(journal -> balances.lock(transaction, journal.payment(payment))
                                .chain(free -> books.store(
                                        transaction, journal, OutboundRules.fund(journal, refund.id(), free)))))
                .replaceWith(later(refund));
    }

    private Uni<Job.Next> instruct(Outbound outbound, CollectionAccount account, Gatekeeper.Conditions conditions) {
        PaymentId payment = outbound.terms().payment();
        Uni<List<Allocation>> paid =
                payment == null || Receivers.required(outbound, account.iban()).ibanOnly()
                        ? Steps.just(List.of())
                        : credits.ofPayment(database, payment);
        return paid.map(parts -> Receivers.of(parts, outbound, account.iban(), conditions.termsOf(outbound)))
                .chain(to -> instruct(outbound, account, to, conditions));
    }

    private Uni<Job.Next> instruct(
            Outbound outbound, CollectionAccount account, Destination to, Gatekeeper.Conditions conditions) {
        OutboundTerms terms = outbound.terms();
        Transfers.Request request = new Transfers.Request(
                terms.mode(),
                requireNonNull(account.bic()),
                account.iban(),
                terms.amount(),
                to.name(),
                to.iban(),
                to.bic(),
                to.address(),
                terms.reference(),
                terms.message(),
                terms.traceparent(),
                account.holderIds());
        return pis.create(outbound.instruction(), request).chain(state -> switch (state.status()) {
            case CREATED -> Steps.just(later(outbound));
            case FAILED, ABANDONED -> refused(outbound, state);
            case AWAITING_APPROVAL ->
                atGate(
                                outbound,
                                conditions,
                                state.needsSignature() || needsOwner(outbound, account)
                                        ? SendOutbounds::awaitSignature
                                        : SendOutbounds::markSent)
                        .replaceWith(later(outbound));
            case ACCEPTED, UNKNOWN, EXECUTED ->
                change(outbound, (journal, own) -> own.isUnsent() ? markSent(journal, own) : own);
        });
    }

    /** Even at a bank that asks for no signature, nothing leaves an own account that its owner has not asked for or signed. */
    static boolean needsOwner(Outbound outbound, CollectionAccount account) {
        return account.isOwn() && (outbound.isUnasked() || !outbound.chosenBy().equals(account.accountId()));
    }

    /** A bank is asked no more often than it likes. */
    private Uni<Job.Next> follow(Outbound outbound, CollectionAccount account) {
        return holdIfStopped(outbound)
                .chain(() -> pis.state(outbound.instruction()))
                .chain(state -> follow(outbound, account, state)
                        .map(next -> new Job.Next(next.delay()
                                .map(wait ->
                                        Collections.max(List.of(wait, Duration.ofSeconds(state.askAgainSeconds())))))));
    }

    /** This comes before the gate, so that a signing ends even while {@code identity} or the bank gives no answer. */
    private Uni<Void> holdIfStopped(Outbound outbound) {
        BatchId batch = outbound.route().batch();
        return batch == null || outbound.status() != OutboundStatus.PENDING
                ? Steps.done()
                : check.stop(outbound.terms().collectionAccount())
                        .chain(stop -> stop.isPresent() ? hold(batch, outbound) : Steps.done());
    }

    /** Its money stays set aside, because only the bank's status says whether it was signed first. */
    private Uni<Void> hold(BatchId batch, Outbound item) {
        return batches.noteApproval(batch, null).chain(() -> pis.hold(item.instruction()));
    }

    private Uni<Job.Next> follow(Outbound outbound, CollectionAccount account, Transfers.State state) {
        return switch (state.status()) {
            case AWAITING_APPROVAL ->
                conditions(outbound)
                        .chain(conditions -> atGate(outbound, conditions, SendOutbounds::showPassed))
                        .chain(verdict -> whileUnsigned(outbound, account, verdict));
            case CREATED, UNKNOWN -> Steps.just(later(outbound));
            case FAILED, ABANDONED -> refused(outbound, state);
            case ACCEPTED, EXECUTED ->
                outbound.status() == OutboundStatus.PENDING
                        ? change(
                                outbound,
                                (journal, own) -> own.status() == OutboundStatus.PENDING ? markSent(journal, own) : own)
                        : state.status() == InstructionStatus.EXECUTED ? finished() : Steps.just(later(outbound));
        };
    }

    /** The bank has not been told to pay it. What fails the gate now is withdrawn, or keeps its batch from being signed. */
    private Uni<Job.Next> whileUnsigned(Outbound outbound, CollectionAccount account, Gate.Verdict verdict) {
        BatchId batch = outbound.route().batch();
        if (verdict instanceof Gate.Pass) {
            return batch != null
                    ? awaitBatch(batch, outbound)
                    : pis.authorise(new Transfers.Authorise(
                                    List.of(outbound.instruction()), publicUrl, account.holderIds()))
                            .replaceWith(later(outbound));
        }
        if (verdict instanceof Gate.Wait wait && wait.waitingFor() == WaitingFor.SENDING_STOPPED) {
            return Steps.just(later(outbound));
        }
        return batch != null
                ? hold(batch, outbound).replaceWith(later(outbound))
                : pis.withdraw(outbound.instruction())
                        .chain(state -> state.status() == InstructionStatus.ABANDONED
                                ? refused(outbound, state)
                                : Steps.just(later(outbound)));
    }

    /** A batch is signed as a whole or in order, so its first unsigned item watches for all, and each that moves wakes the next. */
    private Uni<Job.Next> awaitBatch(BatchId batch, Outbound item) {
        return outbounds
                .unsigned(database, batch, 1)
                .map(first -> first.contains(item.id()) ? later(item) : Job.Next.after(LONGEST_WAIT));
    }

    private Uni<Void> wakeNextInBatch(Transaction transaction, Outbound moved) {
        BatchId batch = moved.route().batch();
        return batch == null
                ? Steps.done()
                : outbounds.unsigned(transaction, batch, WOKEN_BY_EACH).chain(next -> jobs.wake(transaction, next));
    }

    /** Asks the gate under the locks. It then applies a rule, or has the verdict shown, unless it has changed since it was read. */
    private Uni<Gate.Verdict> atGate(
            Outbound outbound, Gatekeeper.Conditions conditions, BiConsumer<Journal, Outbound> onPass) {
        return database.transaction(transaction -> books.open(transaction, List.of(outbound))
                        .chain(journal -> gatekeeper
                                .ask(transaction, journal, List.of(outbound), conditions)
                                .map(verdicts -> apply(journal, outbound, verdicts, onPass))
                                .chain(verdict -> books.store(transaction, journal, verdict))))
                .call(verdict ->
                        lacksProof(verdict) ? check.wantProof(outbound.terms().collectionAccount()) : Steps.done());
    }

    private Gate.Verdict apply(
            Journal journal,
            Outbound read,
            Map<Outbound, Gate.Verdict> verdicts,
            BiConsumer<Journal, Outbound> onPass) {
        Gate.Verdict verdict = verdicts.get(read);
        if (verdict == null) {
            // Whoever changed it has scheduled another look, so for now it is treated as held up.
            return new Gate.Wait(WaitingFor.SENDING_STOPPED, List.of());
        }
        boolean proofIsNear = verdict.equals(UNPROVED)
                && read.waitingFor() == null
                && journal.now().isBefore(read.terms().createdAt().plus(WAIT_FOR_PROOF));
        if (verdict instanceof Gate.Pass) {
            onPass.accept(journal, read);
        } else if (read.status() == OutboundStatus.PENDING && !proofIsNear) {
            Gate.enforce(journal, read, verdict);
        }
        return verdict;
    }

    private Uni<Gatekeeper.Conditions> conditions(Outbound outbound) {
        return gatekeeper.conditions(outbound.terms().collectionAccount(), List.of(outbound));
    }

    private static boolean lacksProof(Gate.Verdict verdict) {
        return verdict instanceof Gate.Wait wait && wait.reasons().contains(ApprovalReason.UNPROVED);
    }

    /** What waits for a signature or a destination is looked at again when something happens to it or to its account. */
    private Job.Next after(Outbound outbound, Gate.Verdict verdict) {
        boolean stopped = verdict instanceof Gate.Wait wait && wait.waitingFor() == WaitingFor.SENDING_STOPPED;
        boolean idle = (verdict instanceof Gate.Pass || stopped)
                ? outbound.waitingFor() == WaitingFor.SIGNATURE
                : !outbound.isPayout() && outbound.waitingFor() == WaitingFor.DESTINATION;
        return idle ? Job.Next.NEVER : later(outbound);
    }

    private static Outbound showPassed(Journal journal, Outbound outbound) {
        return outbound.status() == OutboundStatus.PENDING
                ? Gate.enforce(journal, outbound, new Gate.Pass())
                : outbound;
    }

    private static Outbound awaitSignature(Journal journal, Outbound outbound) {
        OutboundState.Route route = outbound.route();
        return journal.put(outbound.routed(
                route.holding(WaitingFor.SIGNATURE).with(route.approval().needing(List.of()))));
    }

    private static Outbound markSent(Journal journal, Outbound outbound) {
        return journal.put(outbound.sent());
    }

    /** One that we withdrew is cancelled, and one that the bank refused has failed. */
    private Uni<Job.Next> refused(Outbound outbound, Transfers.State state) {
        FailureReason reason = state.status() == InstructionStatus.ABANDONED
                        && outbound.route().batch() == null
                ? state.failureReason()
                : requireNonNullElse(state.failureReason(), FailureReason.BANK_ERROR);
        return change(outbound, (journal, own) -> OutboundRules.end(journal, own.id(), reason));
    }

    private Uni<Job.Next> unlessChanged(Outbound outbound, BiFunction<Journal, Outbound, Outbound> rule) {
        return change(outbound, (journal, own) -> own.equals(outbound) ? rule.apply(journal, own) : own);
    }

    private Uni<Job.Next> change(Outbound outbound, BiFunction<Journal, Outbound, Outbound> rule) {
        return database.transaction(transaction -> books.change(transaction, outbound, rule))
                .call(() -> outbound.status() == OutboundStatus.PENDING
                                && outbound.route().batch() != null
                        ? database.transaction(transaction -> wakeNextInBatch(transaction, outbound))
                        : Steps.done())
                .replaceWith(later(outbound));
    }

    /** From a second for a new one to five minutes for one that has long been waiting. */
    private Job.Next later(Outbound outbound) {
        long ageSeconds =
                Duration.between(outbound.terms().createdAt(), clock.instant()).toSeconds();
        return Job.Next.after(Duration.ofSeconds(Math.min(LONGEST_WAIT.toSeconds(), Math.max(1, ageSeconds / 20))));
    }

    private static Uni<Job.Next> finished() {
        return Steps.just(Job.Next.NEVER);
    }
}
