package dev.girolane.webhooks.harness;

import dev.girolane.servers.Programs;
import io.vertx.core.net.PfxOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A self-signed certificate for the name {@code tls.shop.test}. */
public record Certificate(Path file) {
    public static final String NAME = "tls.shop.test";
    private static final String PASSWORD = "only-for-a-test";

    public static Certificate make() throws IOException {
        Path file = Path.of("target", "test-certificate.p12").toAbsolutePath();
        if (!Files.exists(file)) {
            Programs.run(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                    "-genkeypair",
                    "-keyalg",
                    "EC",
                    "-validity",
                    "3650",
                    "-dname",
                    "CN=" + NAME,
                    "-ext",
                    "san=dns:" + NAME,
                    "-keystore",
                    file.toString(),
                    "-storepass",
                    PASSWORD));
        }
        return new Certificate(file);
    }

    public PfxOptions trust() {
        return new PfxOptions().setPath(file.toString()).setPassword(PASSWORD);
    }

    public SSLContext server() throws IOException, GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray()), PASSWORD.toCharArray());
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), null, null);
        return context;
    }
}
