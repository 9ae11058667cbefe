package dev.girolane.collections.core.ledger;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.ledger.JournalEntryView.Line;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/** How much of an account's available balance lies in one collection account, or a change to that. Payouts leave from there. */
public record Holding(AccountId owner, CollectionAccountId place, long amount) {
    /** Money that a debit has set free, and where it lies. */
    private record Freed(CollectionAccountId place, long amount) {}

    /**
     * A journal entry moves nothing at the bank, so money that changes hands stays in the collection account where it was. Each
     * account's changes add up to the change in its balance.
     *
     * @param present the holdings of the entry's accounts
     * @param spare where fees are taken to lie, and what is lent to an account whose balance goes below zero
     */
    public static List<Holding> changesBy(JournalEntry entry, List<Holding> present, CollectionAccountId spare) {
        List<Holding> changes = new ArrayList<>();
        Deque<Freed> freed = new ArrayDeque<>();
        for (Line debit :
                entry.lines().stream().filter(line -> line.amount() > 0).toList()) {
            for (Freed part : freedBy(debit, present, spare)) {
                freed.add(part);
                note(changes, debit, part.place(), -part.amount());
            }
        }
        for (Line credit :
                entry.lines().stream().filter(line -> line.amount() < 0).toList()) {
            long lacking = -credit.amount();
            while (lacking > 0) {
                Freed next = freed.removeFirst();
                long taken = Math.min(lacking, next.amount());
                if (taken < next.amount()) {
                    freed.addFirst(new Freed(next.place(), next.amount() - taken));
                }
                note(changes, credit, next.place(), taken);
                lacking -= taken;
            }
        }
        return changes;
    }

    /** An available balance gives from its largest holding first. */
    private static List<Freed> freedBy(Line debit, List<Holding> present, CollectionAccountId spare) {
        List<Holding> own = present.stream()
                .filter(holding -> holding.owner().equals(debit.accountId()))
                .sorted(Comparator.comparingLong(Holding::amount).reversed())
                .toList();
        List<Freed> parts = new ArrayList<>();
        long left = debit.amount();
        for (Holding holding : own) {
            long part = Math.min(left, holding.amount());
            if (part > 0) {
                parts.add(new Freed(holding.place(), part));
                left -= part;
            }
        }
        if (left > 0) {
            parts.add(new Freed(Objects.requireNonNullElse(debit.collectionAccountId(), spare), left));
        }
        return parts;
    }

    private static void note(List<Holding> changes, Line line, CollectionAccountId place, long amount) {
        AccountId owner = line.accountId();
        if (owner != null) {
            changes.add(new Holding(owner, place, amount));
        }
    }
}
