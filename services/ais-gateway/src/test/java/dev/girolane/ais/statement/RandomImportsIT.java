package dev.girolane.ais.statement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.money.CreditorReference;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.StatementHistory;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
class RandomImportsIT {
    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("girolane.histories", 20));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void eachEntryIsBookedOnceWhateverCameBetween(long seed) {
        Random random = new Random(seed);
        FileFedAccount account = new FileFedAccount(StatementHistory.OPENING_BALANCE);
        List<StatementHistory.Due> dues = Stream.concat(
                        StatementHistory.AMOUNTS.stream(), StatementHistory.AMOUNTS.stream())
                .map(amount -> new StatementHistory.Due(
                        CreditorReference.random(random).value(), amount))
                .toList();
        StatementHistory history =
                new StatementHistory(random, account.iban, FileFedAccount.EUR, FileFedAccount.DAY, dues);

        history.play(account);

        assertThat(account.booked().stream().map(entry -> paid(entry.amount().minorUnits(), entry.text())))
                .containsExactlyInAnyOrderElementsOf(history.transfers().stream()
                        .map(one -> paid(one.amount(), one.text()))
                        .toList());
        assertThat(account.page().feed().balance().amount()).isEqualTo(history.closingBalance());
        assertThat(account.diagnosis().difference()).isZero();
    }

    private static String paid(long amount, String text) {
        return amount + " for " + CreditorReference.findIn(text);
    }
}
