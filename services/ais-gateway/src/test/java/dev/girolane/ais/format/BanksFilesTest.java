package dev.girolane.ais.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.feed.BankEntry;
import dev.girolane.money.Money;
import dev.girolane.servers.Home;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/** Other people's statement files, which are kept beside the checkout. */
class BanksFilesTest {
    private static final Path FOLDER = Home.FOLDER.resolveSibling("shared/statements");

    @Test
    void eachGivesItsKnownCountAndSums() throws IOException {
        if (!Files.isDirectory(FOLDER)) {
            System.out.println("Skipped: this test needs " + FOLDER);
            Assumptions.abort();
        }
        List<String> expected = new ArrayList<>();
        List<String> found = new ArrayList<>();
        for (String[] row : Files.readAllLines(FOLDER.resolve("expected.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t"))
                .toList()) {
            Currency currency = Currency.getInstance(row[4]);
            List<Long> amounts = Read.file(FOLDER.resolve(row[0]), Options.NONE.in(currency)).entries.stream()
                    .map(BankEntry::amount)
                    .filter(amount -> amount.currency().equals(currency))
                    .map(Money::minorUnits)
                    .toList();
            expected.add(row[0] + " " + row[1] + " " + Money.ofDecimal(new BigDecimal(row[2]), currency) + " "
                    + Money.ofDecimal(new BigDecimal(row[3]), currency));
            found.add(row[0] + " " + amounts.size() + " "
                    + new Money(
                            amounts.stream()
                                    .mapToLong(amount -> Math.max(0, amount))
                                    .sum(),
                            currency) + " "
                    + new Money(
                            amounts.stream()
                                    .mapToLong(amount -> Math.max(0, -amount))
                                    .sum(),
                            currency));
        }

        assertThat(found).isNotEmpty().isEqualTo(expected);
    }
}
