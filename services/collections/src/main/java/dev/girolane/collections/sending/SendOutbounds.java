package dev.girolane.collections.sending;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bankaccount.BankCheck;
import dev.girolane.collections.bankaccount.CollectionAccount;
import dev.girolane.collections.bankaccount.CollectionAccounts;
import dev.girolane.collections.banks.TransferClient;
import dev.girolane.collections.books.Books;
import dev.girolane.collections.books.rules.Journal;
import dev.girolane.collections.books.rules.Outgoing;
import dev.girolane.collections.ledger.Ledger;
import dev.girolane.collections.outbound.OutboundListener;
import dev.girolane.collections.outbound.Outbounds;
import dev.girolane.collections.outbound.rules.Order;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.outbound.rules.PayoutStanding;
import dev.girolane.collections.outbound.rules.State;
import dev.girolane.collections.terms.Tariffs;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.account.AccountTerms;
import dev.girolane.events.id.OutboundId;
import dev.girolane.events.instruction.InstructionStatus;
import dev.girolane.events.instruction.Transfers;
import dev.girolane.events.outbound.Destination;
import dev.girolane.events.outbound.OutboundStatus;
import dev.girolane.events.outbound.WaitingFor;
import dev.girolane.events.payment.FailureReason;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.runtime.Platform;
import dev.girolane.web.problem.Problems;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/**
 * Moves each refund and payout on by one step at a time; every change schedules the next. It is marked as sent before it is
 * authorised, so that after a crash nothing that may have left can be cancelled.
 */
@Singleton
@Startup
final class SendOutbounds implements OutboundListener {
    private final Database database;

    private final Books books;
    private final Ledger ledger;
    private final Tariffs tariffs;

    private final BankCheck check;
    private final TransferClient pis;
    private final URI publicUrl;
    private final Clock clock;
    private final JobQueue queue;

    SendOutbounds(
            Database database,
            Outbounds outbounds,
            Books books,
            Ledger ledger,
            Tariffs tariffs,
            CollectionAccounts accounts,
            BankCheck check,
            @RestClient TransferClient pis,
            Platform platform,
            Jobs jobs,
            Clock clock) {
        this.database = database;

        this.books = books;
        this.ledger = ledger;
        this.tariffs = tariffs;

        this.check = check;
        this.pis = pis;
        this.publicUrl = URI.create(platform.publicUrl());
        this.clock = clock;
        this.queue = jobs.queue(
                "send-outbound",
                Duration.ofSeconds(40),
                job -> outbounds
                        .get(database, new OutboundId(job.subject()))
                        .chain(outbound -> accounts.get(outbound.order().collectionAccount())
                                .chain(account -> step(outbound, account))));
    }

    @Override
    public Uni<Void> changed(Transaction transaction, Outbound outbound) {
        return switch (outbound.status()) {
            case PENDING, SENT, CANCELLED -> queue.schedule(transaction, outbound.id(), Duration.ZERO);
            case COMPLETED, FAILED, RETURNED -> Steps.done();
        };
    }

    private Uni<Job.Next> step(Outbound outbound, CollectionAccount account) {
        boolean byFile = account.feed() == CollectionAccount.Feed.FILES;
        return switch (outbound.status()) {
            case PENDING, SENT ->
                outbound.isUnsent() ? prepare(outbound, account) : byFile ? finished() : follow(outbound);
            case CANCELLED ->
                byFile
                        ? finished()
                        : pis.withdraw(outbound.instruction())
                                .onFailure(Problems::isUnknownToService)
                                .recoverWithNull()
                                .chain(SendOutbounds::finished);
            case COMPLETED, FAILED, RETURNED -> finished();
        };
    }

    private Uni<Job.Next> prepare(Outbound outbound, CollectionAccount account) {
        Order order = outbound.order();
        if (outbound.waitingFor() == WaitingFor.FUNDS) {
            return database.transaction(transaction -> books.open(transaction, List.of(outbound))
                            .chain(journal -> ledger.lockAvailable(
                                            transaction,
                                            order.account(),
                                            order.mode(),
                                            order.amount().currency())
                                    .chain(available -> books.store(
                                            transaction, journal, Outgoing.fund(journal, order.id(), available)))))
                    .replaceWith(later(outbound));
        }
        if (!outbound.isPayout()) {
            return outbound.waitingFor() == null ? instruct(outbound, account) : finished();
        }
        return tariffs.fetch(order.account())
                .chain(terms -> PayoutStanding.allows(terms, outbound)
                                && outbound.route().hold() != WaitingFor.APPROVAL
                        ? outbound.waitingFor() == null ? instruct(outbound, account) : Steps.just(later(outbound))
                        : whileUnsent(outbound, (journal, payout) -> followTerms(journal, payout, terms)));
    }

    /** A payout waits while its account is not in good standing, and is cancelled if its bank account has been replaced. */
    private static Outbound followTerms(Journal journal, Outbound payout, AccountTerms terms) {
        Destination verified =
                PayoutStanding.destination(terms, payout.order().amount().currency());
        Destination planned = payout.route().destination();
        if (planned != null && !planned.equals(verified)) {
            return Outgoing.end(journal, payout.id(), null);
        }
        return journal.put(payout.routed(State.Route.to(verified)
                .holding(PayoutStanding.mayBePaid(terms, payout.order().mode()) ? null : WaitingFor.APPROVAL)));
    }

    private Uni<Job.Next> instruct(Outbound outbound, CollectionAccount account) {
        if (account.feed() == CollectionAccount.Feed.FILES) {
            return awaitSignature(outbound);
        }
        Order order = outbound.order();
        Destination to = requireNonNull(outbound.route().destination());
        Transfers.Request request = new Transfers.Request(
                order.mode(),
                requireNonNull(account.bic()),
                account.iban(),
                order.amount(),
                to.name(),
                to.iban(),
                order.reference(),
                order.message(),
                order.traceparent());
        return unlessStopped(
                outbound,
                () -> pis.create(outbound.instruction(), request).chain(state -> switch (state.status()) {
                    case CREATED -> Steps.just(later(outbound));
                    case FAILED, ABANDONED -> refused(outbound, state);
                    case AWAITING_APPROVAL ->
                        state.needsSignature()
                                ? awaitSignature(outbound)
                                : whileUnsent(outbound, (journal, own) -> journal.put(own.sent()));
                    case ACCEPTED, UNKNOWN, EXECUTED ->
                        whileUnsent(outbound, (journal, own) -> journal.put(own.sent()));
                }));
    }

    private Uni<Job.Next> follow(Outbound outbound) {
        return pis.state(outbound.instruction()).chain(state -> switch (state.status()) {
            case AWAITING_APPROVAL ->
                outbound.route().batch() != null
                        ? Steps.just(later(outbound))
                        : unlessStopped(
                                outbound,
                                () -> pis.authorise(new Transfers.Authorise(List.of(outbound.instruction()), publicUrl))
                                        .replaceWith(later(outbound)));
            case CREATED, UNKNOWN -> Steps.just(later(outbound));
            case FAILED, ABANDONED -> refused(outbound, state);
            case ACCEPTED, EXECUTED ->
                outbound.status() == OutboundStatus.PENDING
                        ? change(
                                outbound,
                                (journal, own) ->
                                        own.status() == OutboundStatus.PENDING ? journal.put(own.sent()) : own)
                        : state.status() == InstructionStatus.EXECUTED ? finished() : Steps.just(later(outbound));
        });
    }

    private Uni<Job.Next> refused(Outbound outbound, Transfers.State state) {
        return change(
                outbound,
                (journal, own) -> Outgoing.end(
                        journal, own.id(), requireNonNullElse(state.failureReason(), FailureReason.BANK_ERROR)));
    }

    private Uni<Job.Next> awaitSignature(Outbound outbound) {
        return whileUnsent(
                outbound, (journal, own) -> journal.put(own.routed(own.route().holding(WaitingFor.SIGNATURE))));
    }

    private Uni<Job.Next> unlessStopped(Outbound outbound, Supplier<Uni<Job.Next>> step) {
        return check.stop(outbound.order().collectionAccount())
                .chain(stop -> stop.isPresent() ? Steps.just(later(outbound)) : step.get());
    }

    /** Only if nothing has happened to it since it was read, such as a cancellation. */
    private Uni<Job.Next> whileUnsent(Outbound outbound, BiFunction<Journal, Outbound, Outbound> rule) {
        return change(outbound, (journal, own) -> own.equals(outbound) ? rule.apply(journal, own) : own);
    }

    private Uni<Job.Next> change(Outbound outbound, BiFunction<Journal, Outbound, Outbound> rule) {
        return database.transaction(transaction -> books.change(transaction, outbound, rule))
                .replaceWith(later(outbound));
    }

    /** From a second for a new one to five minutes for one that has long been waiting. */
    private Job.Next later(Outbound outbound) {
        long ageSeconds =
                Duration.between(outbound.order().createdAt(), clock.instant()).toSeconds();
        return Job.Next.after(Duration.ofSeconds(Math.min(300, Math.max(1, ageSeconds / 20))));
    }

    private static Uni<Job.Next> finished() {
        return Steps.just(Job.Next.NEVER);
    }
}
