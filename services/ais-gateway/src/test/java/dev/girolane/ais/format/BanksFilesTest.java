package dev.girolane.ais.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.girolane.model.feed.BankEntry;
import dev.girolane.money.Money;
import dev.girolane.servers.Home;
import dev.girolane.tables.UnreadableFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Other people's statement files, which are kept beside the checkout. */
class BanksFilesTest {
    private static final Path FOLDER = Home.FOLDER.resolveSibling("shared/statements");

    /** The files whose notes allow a refusal, each with the cause that it must name. */
    private static final Map<String, String> REFUSED = Map.of("double-minus.csv", "has two signs");

    /** The files whose notes allow a fee to be an entry of its own. */
    private static final Set<String> WITH_A_FEE_ENTRY = Set.of("fee-column.csv");

    private record Sample(Path file, Options options, Currency currency, int entries, String credits, String debits) {
        String name() {
            return file.getFileName().toString();
        }
    }

    @BeforeAll
    static void needsTheFolder() {
        if (!Files.isDirectory(FOLDER)) {
            System.out.println("Skipped: this test needs " + FOLDER);
            Assumptions.abort();
        }
    }

    @TestFactory
    Stream<DynamicTest> eachGivesItsKnownCountAndSumsOrARefusalThatItsNoteAllows() throws IOException {
        return samples().stream()
                .map(sample -> dynamicTest(sample.name() + " " + sample.currency(), () -> check(sample)));
    }

    @Test
    void everyFileHasKnownSums() throws IOException {
        try (Stream<Path> files = Files.walk(FOLDER)) {
            assertThat(files.filter(Files::isRegularFile)
                            .filter(file -> !file.toString().matches(".*(expected\\.tsv|\\.md)")))
                    .isNotEmpty()
                    .hasSameElementsAs(samples().stream().map(Sample::file).toList());
        }
    }

    private static void check(Sample sample) throws IOException {
        if (REFUSED.containsKey(sample.name())) {
            assertThatThrownBy(() -> Read.file(sample.file(), sample.options()))
                    .isInstanceOf(UnreadableFile.class)
                    .hasMessageContaining(REFUSED.get(sample.name()));
            return;
        }
        List<Long> amounts = Read.file(sample.file(), sample.options()).entries.stream()
                .map(BankEntry::amount)
                .filter(amount -> amount.currency().equals(sample.currency()))
                .map(Money::minorUnits)
                .toList();

        assertThat(amounts).hasSize(sample.entries() + (WITH_A_FEE_ENTRY.contains(sample.name()) ? 1 : 0));
        assertThat(amounts.stream().mapToLong(amount -> Math.max(0, amount)).sum())
                .isEqualTo(minorUnits(sample.credits(), sample));
        assertThat(amounts.stream().mapToLong(amount -> Math.max(0, -amount)).sum())
                .isEqualTo(minorUnits(sample.debits(), sample));
    }

    private static List<Sample> samples() throws IOException {
        List<Sample> samples = new ArrayList<>();
        for (String[] row : rows(FOLDER)) {
            Currency currency = Currency.getInstance(row[4]);
            samples.add(new Sample(
                    FOLDER.resolve(row[0]),
                    Options.NONE.in(currency),
                    currency,
                    Integer.parseInt(row[1]),
                    row[2],
                    row[3]));
        }
        Path awkward = FOLDER.resolve("awkward");
        for (String[] row : rows(awkward)) {
            samples.add(new Sample(
                    awkward.resolve(row[0]),
                    options(row[1]),
                    Currency.getInstance(row[2]),
                    Integer.parseInt(row[3]),
                    row[4],
                    row[5]));
        }
        return samples;
    }

    private static List<String[]> rows(Path folder) throws IOException {
        return Files.readAllLines(folder.resolve("expected.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t"))
                .toList();
    }

    private static Options options(String query) {
        Map<String, String> given = Stream.of(query.split("&"))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        return OptionsBuilder.options()
                .columns(given.containsKey("columns") ? Options.parseColumns(given.get("columns")) : Map.of())
                .currency(given.containsKey("currency") ? Currency.getInstance(given.get("currency")) : null)
                .build();
    }

    private static long minorUnits(String decimal, Sample sample) {
        return Money.ofDecimal(new BigDecimal(decimal), sample.currency()).minorUnits();
    }
}
