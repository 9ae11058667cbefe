package dev.girolane.psd2;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.berlin.ScaWire;
import java.net.URI;
import java.util.List;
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
        @Nullable URI nokRedirectUri,
        @Nullable Grant grant) {
    private static final List<String> PROGRESS = List.of(
            "psuIdentified",
            "psuAuthenticated",
            "scaMethodSelected",
            "started",
            "unconfirmed",
            "finalised",
            "failed",
            "exempted");

    public record Grant(
            String clientId, String scope, @Nullable String state) {}

    public ScaWire.Sca sca() {
        return ScaWire.Sca.in(status);
    }

    /** Applies what the bank reported. An ended authorisation keeps its status, and an unknown status is ignored. */
    Authorisation withReport(@Nullable String reported, @Nullable URI newPage) {
        boolean news = reported != null && PROGRESS.contains(reported) && !sca().ended();
        String next = news ? requireNonNull(reported) : status;
        return new Authorisation(
                id,
                subject,
                bankId,
                methods,
                next,
                newPage != null ? newPage : page,
                redirectUri,
                nokRedirectUri,
                grant);
    }

    public Authorisation sendingTo(Redirects next, @Nullable Grant given) {
        return new Authorisation(
                id,
                subject,
                bankId,
                methods,
                status,
                page,
                next.ok() != null ? next.ok() : redirectUri,
                next.nok() != null ? next.nok() : nokRedirectUri,
                next.ok() != null ? given : grant);
    }
}
