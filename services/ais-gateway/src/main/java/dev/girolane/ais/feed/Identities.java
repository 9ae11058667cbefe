package dev.girolane.ais.feed;

import dev.girolane.ais.connector.StatementConnector;
import dev.girolane.events.feed.BankEntry;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Tells the entries of one read apart, the same way every time that they are read. */
final class Identities {
    private Identities() {}

    /**
     * An entry is known by its day, its amount and the bank's id; without an id, by its day, its amount and how many like it
     * came before. So two identical transfers on one day are two, and an id that the bank gives out again hides nothing.
     */
    static Map<String, BankEntry> of(List<StatementConnector.Seen> read) {
        Map<String, BankEntry> entries = new LinkedHashMap<>();
        Map<String, Integer> alike = new HashMap<>();
        for (StatementConnector.Seen seen : read) {
            String dayAndAmount =
                    seen.entry().bookingDate() + " " + seen.entry().amount().minorUnits();
            String which = seen.reference() != null
                    ? " id " + seen.reference()
                    : " no. " + alike.merge(dayAndAmount, 1, Integer::sum);
            entries.putIfAbsent(dayAndAmount + which, seen.entry());
        }
        return entries;
    }
}
