package dev.girolane.portal.ebics;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A connected bank. {@code ebics} is absent if it has another profile. */
public record EbicsConnection(
        String id,
        String bic,
        String name,
        String url,
        boolean enabled,
        int readIntervalSeconds,
        @Nullable String accountId,
        @Nullable Details ebics) {
    public record Details(
            String status,
            String hostId,
            String partnerId,
            String userId,
            String signature,
            int sendIntervalSeconds,
            int debitDaysAhead,
            List<Order> orders,
            List<Account> accounts,
            boolean keyChangePending,
            boolean bankKeysToConfirm,
            @Nullable String version,
            @Nullable Instant keysExpireAt,
            @Nullable Hashes bankKeys,
            @Nullable Instant statementsReadAt,
            @Nullable Instant nextReadAt,
            @Nullable String lastError) {
        public String release() {
            return version == null ? "" : version.equals("h005") ? "3.0" : "2.5";
        }
    }

    public record Order(
            String kind,
            String name,
            boolean used,
            @Nullable Boolean permitted,
            @Nullable String signatureClass) {
        public String state() {
            return Boolean.FALSE.equals(permitted)
                    ? "not_permitted"
                    : !used ? "not_used" : permitted == null ? "unknown" : "permitted";
        }
    }

    public record Account(
            String iban, String currency, @Nullable String holder) {}

    public record Hashes(String authenticationHash, String encryptionHash) {}

    public String state() {
        Details own = requireNonNull(ebics);
        return !enabled
                ? "disabled"
                : own.status().equals("active") && own.lastError() != null ? "failing" : own.status();
    }

    public boolean isAtSandboxBank() {
        return url.endsWith("/sandbox/bank/ebics");
    }
}
