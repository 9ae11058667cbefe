package dev.girolane.bank.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.girolane.bank.BankCredentials;
import dev.girolane.runtime.Digests;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Signatures as draft-cavage-http-signatures-10 has them, with RSA and SHA-256. */
public final class HttpSignatures {
    public static final String TARGET = "(request-target)";
    private static final String ALGORITHM = "SHA256withRSA";
    private static final Pattern PARAMETER = Pattern.compile("(\\w+)=\"([^\"]*)\"");
    private static final Cache<BankCredentials, PrivateKey> KEYS =
            Caffeine.newBuilder().maximumSize(256).build();

    private HttpSignatures() {}

    /** Returns the value of a {@code Digest} header. */
    public static String digest(String body) {
        return "SHA-256=" + Base64.getEncoder().encodeToString(HexFormat.of().parseHex(Digests.sha256(body)));
    }

    public static BankRequest signed(
            BankRequest request, BankCredentials credentials, String keyId, List<String> headers) {
        try {
            Signature signature = Signature.getInstance(ALGORITHM);
            signature.initSign(KEYS.get(
                    credentials,
                    given -> Pem.pair(requireNonNull(given.signingCertificate()), requireNonNull(given.signingKey()))
                            .getPrivateKey()));
            signature.update(text(request, headers));
            return request.with(
                    "Signature",
                    "keyId=\"%s\",algorithm=\"rsa-sha256\",headers=\"%s\",signature=\"%s\""
                            .formatted(
                                    keyId,
                                    String.join(" ", headers),
                                    Base64.getEncoder().encodeToString(signature.sign())));
        } catch (GeneralSecurityException unusable) {
            throw new IllegalStateException("The signing key is not an RSA key.", unusable);
        }
    }

    /** Whether the request is signed with that key, over whichever headers it names and at least the required ones. */
    public static boolean verifies(BankRequest request, PublicKey key, List<String> required) {
        Map<String, String> parameters = PARAMETER
                .matcher(request.headers().getOrDefault("signature", ""))
                .results()
                .collect(Collectors.toMap(found -> found.group(1), found -> found.group(2), (first, second) -> first));
        List<String> headers = List.of(
                parameters.getOrDefault("headers", "").toLowerCase(Locale.ROOT).split(" "));
        try {
            Signature signature = Signature.getInstance(ALGORITHM);
            signature.initVerify(key);
            signature.update(text(request, headers));
            return headers.containsAll(required)
                    && signature.verify(Base64.getDecoder().decode(parameters.getOrDefault("signature", "")));
        } catch (GeneralSecurityException | IllegalArgumentException malformed) {
            return false;
        }
    }

    private static byte[] text(BankRequest request, List<String> headers) {
        return headers.stream()
                .map(name -> name + ": "
                        + (name.equals(TARGET)
                                ? request.method().toLowerCase(Locale.ROOT) + " " + request.target()
                                : request.headers().get(name)))
                .collect(Collectors.joining("\n"))
                .getBytes(UTF_8);
    }
}
