package dev.girolane.portal.overview;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.bank.BankResource;
import dev.girolane.portal.bank.Connection;
import dev.girolane.portal.bank.Feed;
import dev.girolane.portal.books.Reconciliation;
import dev.girolane.portal.log.LogResource;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.function.LongSupplier;

/** Counts what waits for the operator. A service that is away blanks its own figure and no other. */
@Singleton
public final class Attention {
    private static final int MOST = 20;

    private final Api api;
    private final Clock clock;

    public record Tile(String section, String label, String count) {
        public boolean isClear() {
            return count.equals("0");
        }
    }

    Attention(Api api, Clock clock) {
        this.api = api;
        this.clock = clock;
    }

    List<Tile> tiles() {
        return List.of(
                tile(
                        "kyb",
                        say("accounts_not_yet_approved"),
                        () -> api.at("accounts").with("kyb_status", "pending").countUpTo(MOST + 1)),
                tile(
                        "own-accounts",
                        say("bank_accounts_to_verify"),
                        () -> api.shared("collection-accounts")
                                .with("status", "pending")
                                .countUpTo(MOST + 1)),
                tile("books", say("accounts_that_cannot_send"), this::countStopped),
                tile(
                        "unmatched",
                        say("unmatched_entries"),
                        () -> api.at("unmatched-entries").countUpTo(MOST + 1)),
                tile(
                        "batches",
                        say("transfers_to_sign"),
                        () -> waitingFor("refunds", "signature") + waitingFor("payouts", "signature")),
                tile(
                        "refunds?waiting_for=approval",
                        say("refunds_to_approve"),
                        () -> waitingFor("refunds", "approval")),
                tile(
                        "collection-accounts",
                        say("consents_ended_or_ending"),
                        () -> Feed.all(api, clock).stream()
                                .filter(Feed::needsConsent)
                                .count()),
                tile(
                        "banks",
                        say("banks_in_trouble"),
                        () -> api.at("bank-connections", "health").all(BankResource.Health.class).stream()
                                .filter(BankResource.Health::isInTrouble)
                                .count()),
                tile(
                        "banks",
                        say("connections_that_failed_their_test"),
                        () -> api.at("bank-connections").all(Connection.class).stream()
                                .filter(Connection::failedItsTest)
                                .count()),
                tile(
                        "dead-letters",
                        say("dead_letters"),
                        () -> api.shared("dead-letters").all(LogResource.DeadLetter.class).stream()
                                .filter(letter -> letter.redrivenAt() == null)
                                .count()));
    }

    /** What waits for the owner of a bank account. */
    List<Tile> ofAnOwner() {
        return List.of(
                tile(
                        "unmatched",
                        say("transfers_to_match"),
                        () -> api.at("unmatched-entries").countUpTo(MOST + 1)),
                tile(
                        "batches",
                        say("accounts_with_transfers_to_sign"),
                        () -> api.at("outbound-batches", "waiting").countUpTo(MOST + 1)),
                tile("books", say("accounts_that_cannot_send"), this::countStopped));
    }

    private long countStopped() {
        return api.at("reconciliation").all(Reconciliation.class).stream()
                .filter(line -> line.sendingStopped() != null)
                .count();
    }

    /** While the feeds cannot be asked, the tile of the consents says so. */
    List<Feed> unreadDefaults() {
        try {
            return Feed.unreadDefaults(api, clock);
        } catch (Refused away) {
            return List.of();
        }
    }

    private long waitingFor(String kind, String what) {
        return api.at(kind).with("waiting_for", what).countUpTo(MOST + 1);
    }

    private static Tile tile(String section, String label, LongSupplier counter) {
        try {
            long count = counter.getAsLong();
            return new Tile(section, label, count > MOST ? MOST + "+" : Long.toString(count));
        } catch (Refused away) {
            return new Tile(section, label, say("unknown"));
        }
    }
}
