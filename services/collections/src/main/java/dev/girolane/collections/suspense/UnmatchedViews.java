package dev.girolane.collections.suspense;

import dev.girolane.collections.books.rules.Journal;
import dev.girolane.collections.books.rules.Matcher;
import dev.girolane.collections.books.rules.Unmatched;
import dev.girolane.collections.books.rules.UnmatchedId;
import dev.girolane.collections.credit.AllocationView;
import dev.girolane.collections.credit.Credits;
import dev.girolane.collections.credit.rules.Allocations;
import dev.girolane.collections.credit.rules.Credit;
import dev.girolane.collections.credit.rules.CreditId;
import dev.girolane.collections.credit.rules.Marks;
import dev.girolane.collections.outbound.OutboundViews;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.events.Mode;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.events.outbound.RefundView;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows entries with their allocations, and the open ones with what they may be. */
@Singleton
final class UnmatchedViews {
    private static final int CREDITS_CONSIDERED = 200;
    private static final int CREDITS_SHOWN = 5;

    private final Database database;
    private final Suggestions suggestions;
    private final Credits credits;

    UnmatchedViews(Database database, Suggestions suggestions, Credits credits) {
        this.database = database;
        this.suggestions = suggestions;
        this.credits = credits;
    }

    /** As a rule has just left it. */
    static UnmatchedView after(Journal journal, UnmatchedId id) {
        List<RefundView> refunds = journal.outboundChanges().stream()
                .map(change -> journal.outbound(change.outbound().id()))
                .filter(outbound -> !outbound.isPayout())
                .distinct()
                .map(OutboundViews::refund)
                .toList();
        return view(journal.entry(id), journal.allocations(), List.of(), List.of(), refunds);
    }

    Uni<List<UnmatchedView>> of(Mode mode, List<Unmatched> entries) {
        Map<UnmatchedId, List<Credit>> reversible = new HashMap<>();
        return Steps.each(entries, entry -> reversibleBy(entry).invoke(found -> reversible.put(entry.id(), found)))
                .chain(() -> credits.allocationsOf(
                        database,
                        Stream.concat(
                                        entries.stream().flatMap(entry -> Stream.ofNullable(entry.credit())),
                                        reversible.values().stream()
                                                .flatMap(List::stream)
                                                .map(Credit::id))
                                .toList()))
                .map(Allocations::new)
                .chain(allocations -> suggestions
                        .of(mode, entries)
                        .map(suggested -> entries.stream()
                                .map(entry -> view(
                                        entry,
                                        allocations,
                                        suggested.getOrDefault(entry.id(), List.of()),
                                        reversible.getOrDefault(entry.id(), List.of()),
                                        List.of()))
                                .toList()));
    }

    private Uni<List<Credit>> reversibleBy(Unmatched entry) {
        if (!entry.open().negated().isPositive()) {
            return Steps.just(List.of());
        }
        Set<String> marks = Marks.of(entry.entry(), Matcher.references(entry.entry(), Map.of()))
                .values();
        return credits.before(database, entry.account(), entry.entry(), CREDITS_CONSIDERED)
                .map(found -> found.stream()
                        .sorted(Comparator.comparingLong(credit -> -credit.marks().values().stream()
                                .filter(marks::contains)
                                .count()))
                        .limit(CREDITS_SHOWN)
                        .toList());
    }

    private static UnmatchedView view(
            Unmatched stored,
            Allocations allocations,
            List<Suggestion> suggested,
            List<Credit> reversible,
            List<RefundView> refunds) {
        BankEntry entry = stored.entry();
        return new UnmatchedView(
                stored.id(),
                stored.account(),
                stored.status(),
                entry.bookingDate(),
                entry.amount().minorUnits(),
                stored.open().minorUnits(),
                entry.amount().currency(),
                entry.text(),
                entry.endToEndId(),
                entry.structuredReference(),
                entry.counterpartyName(),
                entry.counterpartyIban(),
                stored.credit(),
                stored.series(),
                stored.alarming() && stored.status() == Unmatched.Status.OPEN,
                suggested,
                reversible.stream()
                        .map(credit -> new UnmatchedView.Reversible(
                                credit.id(), credit.bookingDate(), shown(allocations, credit.id())))
                        .toList(),
                shown(allocations, stored.credit()),
                refunds,
                stored.assignment(),
                stored.createdAt());
    }

    private static List<AllocationView> shown(Allocations allocations, @Nullable CreditId id) {
        return allocations.credits().stream()
                .filter(credit -> credit.id().equals(id))
                .flatMap(credit -> allocations.of(credit).stream())
                .map(part -> AllocationView.of(part, true))
                .toList();
    }
}
