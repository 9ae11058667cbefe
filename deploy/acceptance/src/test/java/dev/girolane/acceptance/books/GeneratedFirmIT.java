package dev.girolane.acceptance.books;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.bench.Target;
import dev.girolane.bench.matching.MatchingBench;
import dev.girolane.bench.matching.StatementFormat;
import dev.girolane.model.id.AccountId;
import dev.girolane.servers.DatabaseUrl;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URI;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A short piece of the year that {@code ./girolane bench matching} runs whole. */
class GeneratedFirmIT {
    @ParameterizedTest
    @EnumSource(StatementFormat.class)
    void mostCreditsAreMatchedWithNoPersonAndNoneWrongly(StatementFormat format) throws InterruptedException {
        Merchant firm = Merchant.open();
        Target target = new Target(
                Platform.baseUrl(),
                new AccountId(firm.id()),
                firm.key(),
                new DatabaseUrl(
                        URI.create(Platform.credentials().get("database_url").asText())));

        MatchingBench.Result result =
                new MatchingBench(target, format, new PrintStream(OutputStream.nullOutputStream())).run(200, 3);

        assertThat(result.wrong()).isEmpty();
        assertThat(result.percent()).isGreaterThan(90);
    }
}
