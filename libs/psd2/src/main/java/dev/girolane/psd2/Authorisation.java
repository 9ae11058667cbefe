package dev.girolane.psd2;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.berlin.ScaWire;
import java.net.URI;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to get one signature.
 *
 * @param page at the bank, where the holder signs there
 * @param grant present once the holder has come through {@code /connect/authorize}
 */
public record Authorisation(
        String id,
        String subject,
        @Nullable String bankId,
        List<ScaWire.Method> methods,
        String status,
        @Nullable URI page,
        @Nullable URI redirectUri,
        @Nullable Grant grant) {
    public record Grant(
            String clientId, String scope, @Nullable String state) {}

    public ScaWire.Sca sca() {
        return ScaWire.Sca.in(status);
    }

    /** An ended one stays so, and a status that the standard does not have is no news. */
    Authorisation heard(@Nullable String word, @Nullable URI newPage) {
        boolean known = word != null
                && Set.of(
                                "received",
                                "psuIdentified",
                                "psuAuthenticated",
                                "scaMethodSelected",
                                "started",
                                "unconfirmed",
                                "finalised",
                                "failed",
                                "exempted")
                        .contains(word);
        boolean news = known && !sca().ended() && !"received".equals(word);
        return new Authorisation(
                id,
                subject,
                bankId,
                methods,
                news ? requireNonNull(word) : status,
                newPage != null ? newPage : page,
                redirectUri,
                grant);
    }

    public Authorisation sendingTo(@Nullable URI url, @Nullable Grant given) {
        return url == null ? this : new Authorisation(id, subject, bankId, methods, status, page, url, given);
    }
}
