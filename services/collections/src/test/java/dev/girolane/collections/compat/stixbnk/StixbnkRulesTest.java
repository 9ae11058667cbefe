package dev.girolane.collections.compat.stixbnk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.model.Mode;
import java.util.Currency;
import org.junit.jupiter.api.Test;

class StixbnkRulesTest {
    private static final Currency EUR = Currency.getInstance("EUR");
    private static final Currency GBP = Currency.getInstance("GBP");

    @Test
    void theSandboxCanBeSwitchedOff() {
        assertThat(StixbnkRules.mode(Mode.LIVE, true, true)).isEqualTo(Mode.SANDBOX);
        assertThat(StixbnkRules.mode(Mode.LIVE, false, false)).isEqualTo(Mode.LIVE);
        assertThatThrownBy(() -> StixbnkRules.mode(Mode.LIVE, true, false)).hasMessage("sandbox_disabled");
        assertThatThrownBy(() -> StixbnkRules.mode(Mode.SANDBOX, false, false)).hasMessage("sandbox_disabled");
    }

    @Test
    void saysWhichOfThePlatformsAccountsIsMissing() {
        assertThat(StixbnkRules.noPlatformAccount(EUR, false).code()).endsWith(":platform_eur_iban");
        assertThat(StixbnkRules.noPlatformAccount(GBP, true).code()).endsWith(":platform_gbp_iban");
        assertThat(StixbnkRules.noPlatformAccount(GBP, false).code()).endsWith(":platform_collection_settings");
    }
}
