package dev.girolane.pis.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.http.BankRequest;
import dev.girolane.bank.http.HttpSignatures;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.util.List;

/** For {@code deploy/fuzz/run}: no header that was made without the private key verifies, and none throws. */
public final class SignatureFuzzer {
    private static final BankRequest REQUEST = BankRequest.of("POST", URI.create("https://bank.example/payments"))
            .json("{}")
            .with("Digest", HttpSignatures.digest("{}"));
    private static PublicKey key;

    private SignatureFuzzer() {}

    public static void fuzzerInitialize() throws GeneralSecurityException {
        KeyPairGenerator keys = KeyPairGenerator.getInstance("RSA");
        keys.initialize(2048);
        key = keys.generateKeyPair().getPublic();
    }

    public static void fuzzerTestOneInput(byte[] input) {
        assertThat(HttpSignatures.verifies(
                        REQUEST.with("Signature", new String(input, UTF_8)),
                        key,
                        List.of(HttpSignatures.TARGET, "digest")))
                .isFalse();
    }
}
