package dev.girolane.ais.feed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.entry.StagedEntries;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.testkit.RealServers;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
class FeedReadIT {
    private static final LocalDate DAY = LocalDate.of(2027, 1, 4);
    private static final Currency EUR = Currency.getInstance("EUR");

    @Inject
    Database database;

    @Inject
    Feeds feeds;

    @Inject
    Clock clock;

    private final CollectionAccountId id = CollectionAccountId.next(Instant.now());

    @BeforeEach
    void open() {
        NewFeed feed = new NewFeed(Mode.LIVE, null, new Iban("DE89370400440532013000"), EUR, DAY, 0, 1);
        database.transaction(transaction -> feeds.addUnlessKnown(transaction, id, feed))
                .await()
                .indefinitely();
    }

    @Test
    void blankIdsAreCounted() {
        assertThat(read(false, seen(null, "a"))).isEqualTo(1);
        assertThat(read(false, seen(null, "a"), seen(null, "a"))).isEqualTo(2);
        assertThat(read(false, seen(null, "a"), seen(null, "a"))).isEqualTo(2);
    }

    @Test
    void reissuedIdsAddNothing() {
        read(false, seen("1", "a"), seen("2", "b"));

        assertThat(read(false, seen("7", "a"), seen("8", "b"))).isEqualTo(2);
    }

    @Test
    void anEntryThatIsListedTwiceIsOneAndAnIdThatIsUsedTwiceIsTwo() {
        assertThat(read(false, seen("1", "a"), seen("1", "a"), seen("1", "b"))).isEqualTo(2);
    }

    @Test
    void newEntriesAreTrustedByTheirIdsAndTheReadByDateFindsWhatTheyMissed() {
        assertThat(read(true, seen("1", "a"), seen("2", "a"))).isEqualTo(2);
        assertThat(read(true, seen("2", "a"), seen(null, "c"))).isEqualTo(2);
        assertThat(feeds.get(id).await().indefinitely().lastReference())
                .as("the next read is by date")
                .isNull();

        assertThat(read(false, seen("1", "a"), seen("2", "a"), seen(null, "c"))).isEqualTo(3);
    }

    @Test
    void anEntryThatWasStoredBeforeItsWordsCountedAsAReferenceIsKnownAgain() {
        SourceEntry entry = seen("1", CreditorReference.random(new Random(1)).value());
        read(true, entry);
        database.execute(Statement.of("UPDATE sighting SET api_ref = bank_ref, detail = 'bare' WHERE feed_id = ?", id))
                .await()
                .indefinitely();

        assertThat(read(true, entry)).isEqualTo(1);
        assertThat(read(true, seen("1", CreditorReference.random(new Random(2)).value())))
                .isEqualTo(2);
    }

    private long read(boolean newOnly, SourceEntry... page) {
        FeedRead reading =
                new FeedRead(feeds.get(id).await().indefinitely(), new StagedEntries(database, clock), newOnly);
        return reading.take(List.of(page))
                .chain(() -> reading.merge(database, feeds, DAY))
                .await()
                .indefinitely();
    }

    private static SourceEntry seen(String reference, String text) {
        return new SourceEntry(reference, new BankEntry(DAY, new Money(1_000, EUR), null, null, text, null, null));
    }
}
