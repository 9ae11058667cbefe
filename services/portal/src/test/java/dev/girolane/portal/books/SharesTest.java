package dev.girolane.portal.books;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.portal.payment.OpenItem;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.junit.jupiter.api.Test;

class SharesTest {
    private final List<OpenItem> items =
            List.of(item("march", 3_000, 0, 3), item("january", 5_000, 1_000, 1), item("february", 2_000, 0, 2));

    @Test
    void theOldestItemsArePaidFirstAndOnlyWhatIsOpenOfThem() {
        assertThat(Shares.propose(5_000, items).rows())
                .extracting(share -> share.item().id() + " " + share.amount())
                .containsExactly("january 4000", "february 1000", "march 0");
    }

    @Test
    void anItemOfJustThatAmountIsPaidAlone() {
        assertThat(Shares.propose(3_000, items).rows())
                .extracting(Shares.Share::amount)
                .containsExactly(0L, 0L, 3_000L);
    }

    @Test
    void whatNoItemTakesIsTheRemainder() {
        assertThat(Shares.propose(9_050, items).remainder()).isEqualTo(50);
    }

    private static OpenItem item(String id, long amount, long received, int month) {
        return new OpenItem(
                id,
                amount,
                received,
                Currency.getInstance("EUR"),
                null,
                null,
                null,
                LocalDate.of(2026, month, 1),
                Instant.EPOCH);
    }
}
