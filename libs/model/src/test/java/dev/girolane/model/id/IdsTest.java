package dev.girolane.model.id;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class IdsTest {
    private static final Instant NOON = Instant.parse("2027-03-01T12:00:00Z");

    @Property(seed = "1", tries = 200)
    void idsSortByTheirTime(@ForAll @LongRange(min = 1, max = 1_000_000_000_000L) long microsLater) {
        Instant later = NOON.plus(microsLater, ChronoUnit.MICROS);

        assertThat(Ids.lowest("pay", later)).isStrictlyBetween(Ids.next("pay", NOON), Ids.next("pay", later));
    }

    @Test
    void twoOfTheSameMicrosecondDiffer() {
        assertThat(Ids.next("pay", NOON)).matches("pay_[0-9a-z]{31}").isNotEqualTo(Ids.next("pay", NOON));
    }

    @Test
    void aTimeOutOfRangeStillSortsToItsEnd() {
        assertThat(Ids.next("pay", NOON))
                .isStrictlyBetween(Ids.lowest("pay", Instant.MIN), Ids.lowest("pay", Instant.MAX));
    }
}
