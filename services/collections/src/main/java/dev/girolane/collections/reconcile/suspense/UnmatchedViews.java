package dev.girolane.collections.reconcile.suspense;

import dev.girolane.collections.books.credit.Credits;
import dev.girolane.collections.books.outbound.OutboundViews;
import dev.girolane.collections.core.credit.Allocations;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.credit.Marks;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.Matcher;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.collections.core.journal.UnmatchedId;
import dev.girolane.collections.payin.payment.AllocationView;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.outbound.RefundView;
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

    /** Shows an entry as it stands in the journal, after a rule has changed it. */
    static UnmatchedView after(Journal journal, UnmatchedId id) {
        List<RefundView> refunds = journal.outboundChanges().stream()
                .map(change -> journal.outbound(change.outbound().id()))
                .filter(outbound -> !outbound.isPayout())
                .distinct()
                .map(OutboundViews::refund)
                .toList();
        return view(journal.entry(id), journal.allocations(), Suggestions.Ranked.NONE, List.of(), refunds);
    }

    Uni<List<UnmatchedView>> of(List<Unmatched> entries) {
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
                        .of(entries)
                        .map(suggested -> entries.stream()
                                .map(entry -> view(
                                        entry,
                                        allocations,
                                        suggested.getOrDefault(entry.id(), Suggestions.Ranked.NONE),
                                        reversible.getOrDefault(entry.id(), List.of()),
                                        List.of()))
                                .toList()));
    }

    private Uni<List<Credit>> reversibleBy(Unmatched entry) {
        if (!entry.open().isNegative()) {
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
            Suggestions.Ranked suggested,
            List<Credit> reversible,
            List<RefundView> refunds) {
        BankEntry entry = stored.entry();
        return UnmatchedViewBuilder.unmatchedView()
                .id(stored.id())
                .collectionAccountId(stored.account())
                .status(stored.status())
                .bookingDate(entry.bookingDate())
                .amount(entry.amount().minorUnits())
                .amountOpen(stored.open().minorUnits())
                .currency(entry.amount().currency())
                .remittance(entry.text())
                .stopsSending(stored.alarming() && stored.status() == Unmatched.Status.OPEN)
                .suggestions(suggested.payments())
                .customerSuggestions(suggested.customers())
                .amountCredit(stored.customerCredit())
                .reversibleCredits(reversible.stream()
                        .map(credit -> new UnmatchedView.Reversible(
                                credit.id(), credit.bookingDate(), shown(allocations, credit.id())))
                        .toList())
                .allocations(shown(allocations, stored.credit()))
                .refunds(refunds)
                .createdAt(stored.createdAt())
                .endToEndId(entry.endToEndId())
                .structuredReference(entry.structuredReference())
                .counterpartyName(entry.counterpartyName())
                .counterpartyIban(entry.counterpartyIban())
                .creditId(stored.credit())
                .seriesId(stored.series())
                .customerId(stored.customer())
                .assignment(stored.assignment())
                .build();
    }

    private static List<AllocationView> shown(Allocations allocations, @Nullable CreditId id) {
        return allocations.credits().stream()
                .filter(credit -> credit.id().equals(id))
                .flatMap(credit -> allocations.of(credit).stream())
                .map(part -> AllocationView.of(part, true))
                .toList();
    }
}
