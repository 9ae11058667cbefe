package dev.girolane.portal.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.money.Money;
import dev.girolane.portal.language.Phrases;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SheetTest {
    record Sale(String text, Money amount, Instant time) {}

    private static final List<Column<Sale>> COLUMNS = List.of(
            new Column<>("description", Sale::text),
            new Column<>("amount", Sale::amount),
            new Column<>("created_at", Sale::time));
    private static final Instant LATE_EVENING = Instant.parse("2027-06-30T22:30:00Z");

    @Test
    void anAmountIsANumberWithItsCurrencysDecimalsAndATimeIsInTheUsersZone() {
        assertThat(lines("en", sale("Tea, green", -123_450, "EUR"), sale("Tea", 500, "JPY")))
                .containsExactly(
                        "\uFEFFDescription,Amount,Created",
                        "\"Tea, green\",-1234.50,2027-07-01 00:30:00",
                        "Tea,500,2027-07-01 00:30:00");
    }

    @Test
    void aGermanFileHasDecimalCommasAndSemicolons() {
        assertThat(lines("de", sale("Tee", 123_450, "EUR")))
                .containsExactly("\uFEFFBeschreibung;Betrag;Erstellt", "Tee;1234,50;2027-07-01 00:30:00");
    }

    @Test
    void textThatStartsLikeAFormulaStaysText() {
        assertThat(lines("en", sale("=1+1", 1, "EUR"))).element(1).asString().startsWith("'=1+1,");
    }

    private static Sale sale(String text, long amount, String currency) {
        return new Sale(text, new Money(amount, Currency.getInstance(currency)), LATE_EVENING);
    }

    private static List<String> lines(String language, Sale... sales) {
        Sheet<Sale> sheet =
                new Sheet<>(COLUMNS, Phrases.BOOK.forTag(language).orElseThrow(), ZoneId.of("Europe/Berlin"));
        Stream.of(sales).forEach(sheet::add);
        return new String(sheet.bytes(), UTF_8).lines().toList();
    }
}
