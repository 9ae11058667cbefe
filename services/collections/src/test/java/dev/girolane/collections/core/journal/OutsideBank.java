package dev.girolane.collections.core.journal;

import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.OutboundId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The banks' side of a history: what each party has really gained or lost, and the entries that the books have yet to read. */
final class OutsideBank {
    final Map<Party, Long> gained = new EnumMap<>(Party.class);
    final Map<Party, Long> recalled = new EnumMap<>(Party.class);
    final List<Line> unread = new ArrayList<>();
    final List<Line> recallable = new ArrayList<>();
    final Set<OutboundId> paid = new HashSet<>();
    final Set<OutboundId> returned = new HashSet<>();
    long balance;

    /** An entry, with the credit that it takes back if it does. Two alike are still two, so this is no record. */
    static final class Line {
        final Party party;
        final BankEntry entry;
        final Line recalls;

        Line(Party party, BankEntry entry, Line recalls) {
            this.party = party;
            this.entry = entry;
            this.recalls = recalls;
        }
    }

    /** @param party none for the bank's own charges */
    Line book(Party party, BankEntry entry) {
        return book(new Line(party, entry, null));
    }

    /** Some banks mark a reversal, and others only repeat the credit's text. */
    void recall(Line credit, boolean marked) {
        long amount = credit.entry.amount().minorUnits();
        String text = credit.entry.text();
        recalled.merge(credit.party, amount, Long::sum);
        book(new Line(
                credit.party, marked ? credit.party.marked(-amount, text) : credit.party.entry(-amount, text), credit));
    }

    /** What the return is above the debit stays with the banks. */
    void returnDebit(Line credit, BankEntry returned) {
        long amount = credit.entry.amount().minorUnits();
        recalled.merge(credit.party, amount, Long::sum);
        gained.merge(credit.party, amount + returned.amount().minorUnits(), Long::sum);
        book(new Line(credit.party, returned, credit));
    }

    long unreadSum() {
        return unread.stream()
                .mapToLong(line -> line.entry.amount().minorUnits())
                .sum();
    }

    private Line book(Line line) {
        long amount = line.entry.amount().minorUnits();
        balance += amount;
        if (line.party != null) {
            gained.merge(line.party, -amount, Long::sum);
        }
        unread.add(line);
        return line;
    }
}
