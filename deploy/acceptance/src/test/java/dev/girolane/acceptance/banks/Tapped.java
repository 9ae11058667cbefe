package dev.girolane.acceptance.banks;

import dev.girolane.acceptance.harness.BankTap;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import java.util.List;
import org.junit.jupiter.api.Assumptions;

/** What passed between the connectors and the sandbox bank on one merchant's behalf. */
final class Tapped {
    private Tapped() {}

    /** Skips the test where nothing stands on the wire. */
    static void require() {
        Assumptions.assumeTrue(
                Platform.BANK_TAP.isPresent(), "This test needs a platform that the tests launched themselves.");
    }

    static List<BankTap.Exchange> under(String base, Merchant merchant) {
        return Platform.BANK_TAP.orElseThrow().exchanges().stream()
                .filter(exchange -> exchange.uri().getPath().startsWith(base + "/")
                        && exchange.headers()
                                .allValues("TPP-Brand-Logging-Information")
                                .contains(merchant.id()))
                .toList();
    }
}
