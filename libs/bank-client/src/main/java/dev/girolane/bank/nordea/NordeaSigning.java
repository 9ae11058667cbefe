package dev.girolane.bank.nordea;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.bank.http.HttpSignatures;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds the headers that Nordea wants on every request, and signs them. */
public final class NordeaSigning {
    public static final List<String> ALWAYS_SIGNED =
            List.of(HttpSignatures.TARGET, "x-nordea-originating-host", "x-nordea-originating-date");

    private NordeaSigning() {}

    public static BankRequest signed(BankRequest request, BankCredentials credentials, Instant now) {
        BankRequest named = request.with("X-IBM-Client-Id", credentials.clientId())
                .with("X-IBM-Client-Secret", credentials.clientSecret())
                .with("X-Nordea-Originating-Host", request.url().getHost())
                .with("X-Nordea-Originating-Date", BankRequest.HTTP_DATE.format(now));
        String keyId = requireNonNull(credentials.clientId());
        if (request.body().isEmpty()) {
            return HttpSignatures.signed(named, credentials, keyId, ALWAYS_SIGNED);
        }
        return HttpSignatures.signed(
                named.with(
                        "Digest",
                        HttpSignatures.digest(digested(request.headers().get("content-type"), request.body()))),
                credentials,
                keyId,
                Stream.concat(ALWAYS_SIGNED.stream(), Stream.of("content-type", "digest"))
                        .toList());
    }

    /** Returns the text to digest. For a form, Nordea digests the fields sorted by name and not encoded, although they are sent encoded. */
    public static String digested(@Nullable String contentType, String body) {
        return contentType == null || !contentType.contains("form-urlencoded")
                ? body
                : Stream.of(body.split("&"))
                        .sorted(Comparator.comparing(field -> field.split("=")[0]))
                        .map(field -> URLDecoder.decode(field, UTF_8))
                        .collect(Collectors.joining("&"));
    }
}
