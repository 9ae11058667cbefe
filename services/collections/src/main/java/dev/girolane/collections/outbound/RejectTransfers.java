package dev.girolane.collections.outbound;

import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.OutboundRules;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.database.Database;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.OutboundId;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;

/** Fails the refunds and payouts that a status report refuses. Hearing of one twice changes nothing. */
@Singleton
public final class RejectTransfers {
    private final Database database;
    private final OutboundRepository outbounds;
    private final Books books;

    RejectTransfers(Database database, OutboundRepository outbounds, Books books) {
        this.database = database;
        this.outbounds = outbounds;
        this.books = books;
    }

    /** Answers those that failed by it. */
    public Uni<List<OutboundId>> apply(BatchId batch, Pain002 report) {
        return outbounds
                .inBatch(database, batch)
                .chain(items -> database.transaction(transaction -> books.open(transaction, items)
                        .chain(journal -> books.store(transaction, journal, fail(journal, items, report)))));
    }

    private static List<OutboundId> fail(Journal journal, List<Outbound> items, Pain002 report) {
        List<Outbound> locked =
                items.stream().map(item -> journal.outbound(item.id())).toList();
        report.refusedAmong(locked)
                .forEach((id, verdict) -> OutboundRules.end(journal, id, verdict.failure(), verdict.code()));
        return journal.outboundChanges().stream()
                .map(change -> change.outbound().id())
                .toList();
    }
}
