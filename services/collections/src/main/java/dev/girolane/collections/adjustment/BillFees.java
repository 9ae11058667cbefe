package dev.girolane.collections.adjustment;

import dev.girolane.collections.books.ledger.Ledger;
import dev.girolane.collections.core.ledger.Holding;
import dev.girolane.collections.core.ledger.JournalEntry;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Workers;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.id.FeeBillId;
import dev.girolane.model.ledger.FeeBillView;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;

/** Bills the fees of own accounts when a month has ended, and takes each bill from its merchant's available balance once that covers it. */
@Singleton
@Startup
final class BillFees {
    private static final int AT_ONCE = 100;
    private static final Duration SOON = Duration.ofSeconds(5);
    private static final Duration LONGEST_WAIT = Duration.ofMinutes(30);

    private final Database database;
    private final FeeBills bills;
    private final Ledger ledger;
    private final Holdings holdings;
    private final Clock clock;
    private final JobQueue collecting;

    BillFees(
            Database database,
            FeeBills bills,
            Ledger ledger,
            Holdings holdings,
            Jobs jobs,
            Workers workers,
            Clock clock) {
        this.database = database;
        this.bills = bills;
        this.ledger = ledger;
        this.holdings = holdings;
        this.clock = clock;
        this.collecting = jobs.queue(
                "collect-fee-bill",
                Duration.ofSeconds(20),
                job -> database.transaction(transaction -> bills.lock(transaction, new FeeBillId(job.subject()))
                        .chain(bill -> collect(transaction, bill))));
        workers.add("the billing of fees", Duration.ofMinutes(10), this::billEndedMonths);
    }

    Uni<FeeBill> bill(Transaction transaction, FeeBills.Payer payer, Instant before) {
        return bills.add(transaction, payer, before, clock.instant())
                .call(bill -> collecting.schedule(transaction, bill.view().id(), payer.mode(), Duration.ZERO));
    }

    Uni<Boolean> billEndedMonths() {
        Instant monthStart = YearMonth.from(clock.instant().atZone(ZoneOffset.UTC))
                .atDay(1)
                .atStartOfDay(ZoneOffset.UTC)
                .toInstant();
        return bills.owing(database, monthStart, AT_ONCE)
                .call(payers -> Steps.each(
                        payers,
                        payer -> database.transaction(transaction -> bill(transaction, payer, monthStart))
                                .onFailure(Problem.class)
                                .recoverWithNull()))
                .map(payers -> payers.size() == AT_ONCE);
    }

    private Uni<Job.Next> collect(Transaction transaction, FeeBill bill) {
        FeeBillView view = bill.view();
        if (view.paidAt() != null) {
            return Steps.just(Job.Next.NEVER);
        }
        Duration wait = Collections.min(List.of(
                LONGEST_WAIT,
                SOON.plus(Duration.between(view.createdAt(), clock.instant()).dividedBy(20))));
        return ledger.lockAvailable(transaction, view.accountId(), bill.mode(), view.currency())
                .chain(available -> available.minorUnits() < view.amount()
                        ? Steps.just(true)
                        : bills.followsAnOpenOne(transaction, bill))
                .chain(waits -> waits
                        ? Steps.just(Job.Next.after(wait))
                        : pay(transaction, bill).replaceWith(Job.Next.NEVER));
    }

    private Uni<Void> pay(Transaction transaction, FeeBill bill) {
        JournalEntry handover = bill.handover();
        return holdings.places(transaction, bill.mode(), handover.currency())
                .chain(places -> holdings.of(transaction, handover.accounts(), places)
                        .chain(present -> transaction.execute(
                                holdings.insert(Holding.changesBy(handover, present, places.get(0))))))
                .chain(() -> ledger.post(transaction, bill.payment()))
                .chain(() -> bills.notePaid(transaction, bill.view().id(), clock.instant()));
    }
}
