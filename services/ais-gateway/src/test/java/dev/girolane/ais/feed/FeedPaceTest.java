package dev.girolane.ais.feed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.Mode;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.money.Iban;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import org.junit.jupiter.api.Test;

class FeedPaceTest {
    private static final Instant NOW = Instant.parse("2027-01-04T09:00:00Z");
    private static final Duration BANKS = Duration.ofMillis(250);
    private static final LocalDate DAY = LocalDate.of(2027, 1, 4);

    private final FeedPace pace = new FeedPace();
    private final Feed feed = FeedBuilder.feed()
            .id(new CollectionAccountId("coll_main"))
            .request(new NewFeed(
                    Mode.SANDBOX, null, new Iban("DE89370400440532013000"), Currency.getInstance("EUR"), DAY, 0, 1))
            .lastSequence(7)
            .lastDay(DAY)
            .log(ReadLog.EMPTY)
            .build();

    @Test
    void aQuietFeedIsLeftAloneOnlyIfItsBankTellsOfNews() {
        assertThat(pace.after(feed, 7, BANKS, true, NOW)).isEqualTo(Duration.ofMinutes(15));
        assertThat(pace.after(feed, 7, BANKS, false, NOW)).isEqualTo(Duration.ofMillis(1_100));
    }

    @Test
    void aFeedThatHasGrownIsReadAtItsBanksPaceForAWhile() {
        assertThat(pace.after(feed, 8, BANKS, true, NOW)).isEqualTo(BANKS);
        assertThat(pace.after(feed, 8, BANKS, true, NOW.plusSeconds(19))).isEqualTo(BANKS);
        assertThat(pace.after(feed, 8, BANKS, true, NOW.plusSeconds(20))).isEqualTo(Duration.ofMinutes(15));
    }
}
