package dev.girolane.collections.reconcile.matching;

import dev.girolane.collections.bank.client.AisClient;
import dev.girolane.collections.books.credit.Credits;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.Matcher;
import dev.girolane.collections.core.journal.WaitingRefunds;
import dev.girolane.collections.core.payment.Change;
import dev.girolane.collections.core.payment.MoneyRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentStatus;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/**
 * Finishes what the migration to allocations cannot: it reads the payers of old credits from the statement, and announces the
 * payments that now show another payer or another net.
 */
@Singleton
@Startup
final class RestatePayments {
    private final Database database;
    private final Credits credits;
    private final Books books;
    private final AisClient ais;

    RestatePayments(Database database, Credits credits, Books books, @RestClient AisClient ais, Jobs jobs) {
        this.database = database;
        this.credits = credits;
        this.books = books;
        this.ais = ais;
        jobs.queue("restate-payment", Duration.ofSeconds(40), job -> restate(new PaymentId(job.subject())));
    }

    private Uni<Job.Next> restate(PaymentId id) {
        return credits.withUnreadPayer(database, id)
                .chain(unread -> Steps.each(unread, this::readPayer))
                .chain(() -> database.transaction(transaction -> restate(transaction, id)))
                .replaceWith(Job.Next.NEVER);
    }

    private Uni<Void> restate(Transaction transaction, PaymentId id) {
        return books.open(transaction, id, Map.of()).chain(journal -> {
            WaitingRefunds.redraw(journal, id);
            journal.announce(id, payment -> restated(journal, payment));
            return books.store(transaction, journal);
        });
    }

    /** A payment with no credit can show a payer only because an assignment was undone. */
    private static Change restated(Journal journal, Payment payment) {
        Payment shown = journal.allocations().everIn(payment.id()).isEmpty() ? payment.paidBy(null) : payment;
        return payment.status() == PaymentStatus.REVERSED ? MoneyRules.restated(shown) : Change.quietly(shown);
    }

    private Uni<Void> readPayer(Credit credit) {
        return ais.entries(credit.account(), credit.sequence() - 1, 1)
                .map(page -> page.entries().stream()
                        .filter(numbered -> numbered.sequence() == credit.sequence())
                        .flatMap(numbered -> numbered.entry().split().stream())
                        .filter(part -> part.amount().equals(credit.amount()))
                        .toList())
                .chain(alike -> Steps.each(own(credit, alike), part -> credits.notePayer(database, credit, part)));
    }

    /** The credit's part of a batch, or none if that cannot be told. Its refunds then need approval. */
    private static List<BankEntry> own(Credit credit, List<BankEntry> alike) {
        List<BankEntry> named = alike.size() == 1
                ? alike
                : alike.stream()
                        .filter(part ->
                                Matcher.references(part, Map.of()).stream().anyMatch(credit.marks()::has))
                        .toList();
        return named.size() == 1 ? named : List.of();
    }
}
