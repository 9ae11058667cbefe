package dev.girolane.bank;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.Mode;
import dev.girolane.money.Bic;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConnectedBanksTest {
    @Test
    void banksThatAreReachedAlikeShareOneProfileAndComeBackWhole() {
        BankProfile first = bank("https://aggregator.example");
        List<BankProfile> all =
                List.of(first, first.forBank(new Bic("BBBBSESS"), "Second"), bank("https://direct.example"));

        List<ConnectedBanks> grouped = ConnectedBanks.of(all);

        assertThat(grouped).hasSize(2);
        assertThat(grouped.stream().flatMap(ConnectedBanks::profiles)).containsExactlyInAnyOrderElementsOf(all);
    }

    private static BankProfile bank(String url) {
        return new BankProfile(
                new Bic("AAAASESS"),
                "First",
                Mode.LIVE,
                url,
                Dialects.named("open-payments"),
                BankCredentials.NONE,
                Duration.ofHours(6),
                false);
    }
}
