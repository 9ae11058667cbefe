package dev.girolane.portal.bank;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A connected bank.
 *
 * @param overrides as the API has them, to be shown and edited as text
 */
public record Connection(
        String id,
        String bic,
        String name,
        String profile,
        String url,
        boolean enabled,
        List<String> missingCredentials,
        @Nullable Instant tlsCertificateExpiresAt,
        @Nullable Instant signingCertificateExpiresAt,
        int readIntervalSeconds,
        Habits dialect,
        @Nullable JsonNode overrides,
        @Nullable Test lastTest) {

    /** The parts of a dialect in which banks differ most often. */
    public record Habits(
            String approval,
            boolean mutualTls,
            boolean signing,
            boolean psuIdRequired,
            boolean omitDebtor,
            String transactionsFormat) {}

    public record Test(boolean ok, boolean complete, String detail, List<Step> steps, Instant testedAt) {}

    public record Step(String name, String result, String detail) {}

    public String state() {
        if (!enabled || !missingCredentials.isEmpty()) {
            return enabled ? "lacks_credentials" : "disabled";
        }
        return lastTest == null
                ? "not_tested"
                : !lastTest.ok() ? "test_failed" : lastTest.complete() ? "active" : "partly_tested";
    }

    /** One that the operator has disabled needs no attention, whatever its last test said. */
    public boolean failedItsTest() {
        return enabled && lastTest != null && !lastTest.ok();
    }

    public String overridesText() {
        return overrides == null || overrides.isNull() ? "{}" : overrides.toPrettyString();
    }
}
