package dev.girolane.ais.entry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.Mode;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.DebitMarks;
import dev.girolane.money.Money;
import dev.girolane.runtime.Digests;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.junit.jupiter.api.Test;

class ErasureConsumerTest {
    private static final Currency EUR = Currency.getInstance("EUR");
    private static final LocalDate DAY = LocalDate.of(2027, 1, 4);

    @Test
    void ofABatchOnlyThePayersOwnPartsAreErased() {
        BankEntry byReference = part("Rent for Paula RF18539007547034", "Paula", null);
        BankEntry byAccount = part("From Paula", "Paula", "DE89370400440532013000")
                .with(new DebitMarks("PAULA-1", null, null, null, null));
        BankEntry other = part("From Otto", "Otto", "DE02120300000000202051")
                .with(new DebitMarks("OTTO-1", null, null, null, null));
        BankEntry batch = new BankEntry(
                DAY,
                new Money(300, EUR),
                null,
                null,
                "Paula and others",
                null,
                null,
                BankEntry.Kind.TRANSFER,
                List.of(byReference, byAccount, other));
        Erasure erasure = new Erasure(
                "era_1",
                Mode.LIVE,
                null,
                null,
                List.of(Digests.sha256("de89370400440532013000")),
                List.of(),
                List.of("RF18539007547034"),
                List.of());

        BankEntry erased = ErasureConsumer.without(erasure, batch);

        assertThat(erased.parts()).containsExactly(part("RF18539007547034", null, null), part("", null, null), other);
        assertThat(erased.text()).isEmpty();
        assertThat(ErasureConsumer.without(erasure, byAccount).debit()).isNull();
    }

    private static BankEntry part(String text, String name, String iban) {
        return new BankEntry(DAY, new Money(100, EUR), null, null, text, name, iban);
    }
}
