package dev.girolane.bank;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.Mode;
import dev.girolane.money.Bic;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BanksTest {
    private static final Bic OWN = new Bic("AAAADEFF");
    private final Banks banks = new Banks(Map::of);

    @BeforeEach
    void connectTheSandboxBank() {
        banks.connect(List.of(bank(SandboxFace.REDIRECT.bic())));
    }

    @Test
    void theSandboxBankStandsInForABankThatHasNoConnection() {
        assertThat(banks.serving(Mode.SANDBOX, OWN)).map(BankProfile::bic).contains(SandboxFace.REDIRECT.bic());
    }

    @Test
    void nothingStandsInForABankThatIsSwitchedOffOrForItsBranches() {
        banks.markSwitchedOffInSandbox(Set.of(OWN));

        assertThat(banks.serving(Mode.SANDBOX, OWN)).isEmpty();
        assertThat(banks.serving(Mode.SANDBOX, new Bic("AAAADEFF123"))).isEmpty();
        assertThat(banks.serving(Mode.SANDBOX, new Bic("BBBBDEFF"))).isPresent();
    }

    @Test
    void anotherConnectionThatReachesTheBankStillServesIt() {
        banks.markSwitchedOffInSandbox(Set.of(OWN));
        banks.connect(List.of(bank(OWN)));

        assertThat(banks.serving(Mode.SANDBOX, OWN)).map(BankProfile::bic).contains(OWN);
    }

    private static BankProfile bank(Bic bic) {
        return new BankProfile(
                bic,
                "Bank",
                Mode.SANDBOX,
                "https://bank.example",
                Dialects.named("plain"),
                BankCredentials.NONE,
                Duration.ofHours(6),
                false);
    }
}
