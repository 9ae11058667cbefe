package dev.girolane.testkit;

import dev.girolane.model.id.Ids;
import dev.girolane.servers.Folders;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;

/** A self-signed RSA pair that is made for one test run, in PEM too. */
public record TestCertificate(KeyStore.PrivateKeyEntry pair, String certificate, String key) {
    public static TestCertificate make() {
        try {
            Path folder = Files.createTempDirectory("girolane-certificate");
            Path file = folder.resolve("pair.p12");
            String password = Ids.secret();
            Programs.run(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                    "-genkeypair",
                    "-alias",
                    "test",
                    "-keyalg",
                    "RSA",
                    "-keysize",
                    "2048",
                    "-validity",
                    "3650",
                    "-dname",
                    "CN=Test Client",
                    "-keystore",
                    file.toString(),
                    "-storepass",
                    password));
            KeyStore.PrivateKeyEntry pair =
                    (KeyStore.PrivateKeyEntry) KeyStore.getInstance(file.toFile(), password.toCharArray())
                            .getEntry("test", new KeyStore.PasswordProtection(password.toCharArray()));
            Folders.delete(folder);
            return new TestCertificate(
                    pair,
                    pem("CERTIFICATE", pair.getCertificate().getEncoded()),
                    pem("PRIVATE KEY", pair.getPrivateKey().getEncoded()));
        } catch (IOException | GeneralSecurityException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private static String pem(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(der) + "\n-----END " + label
                + "-----\n";
    }
}
