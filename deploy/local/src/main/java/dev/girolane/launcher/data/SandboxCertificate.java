package dev.girolane.launcher.data;

import dev.girolane.model.id.Ids;
import dev.girolane.servers.Programs;
import dev.girolane.servers.ServerException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;

/** A self-signed pair in PEM. The gateways sign and connect with it, and the sandbox bank serves with it and trusts nothing else. */
public record SandboxCertificate(Path certificate, Path key) {
    private static final String NAME = "sandbox";

    /** Made when first needed, and then kept. */
    public static synchronized SandboxCertificate in(DataDirectory data) {
        SandboxCertificate pair = new SandboxCertificate(
                data.root().resolve("sandbox-certificate.pem"), data.root().resolve("sandbox-key.pem"));
        try {
            if (!Files.exists(pair.certificate())) {
                pair.make(data);
            }
            return pair;
        } catch (IOException | GeneralSecurityException failure) {
            throw new ServerException("Cannot make " + pair.certificate(), failure);
        }
    }

    public static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException unreadable) {
            throw new ServerException("Cannot read " + file, unreadable);
        }
    }

    private void make(DataDirectory data) throws IOException, GeneralSecurityException {
        Path file = data.run("sandbox.p12");
        Files.deleteIfExists(file);
        String password = Ids.secret();
        ProcessBuilder keytool = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-genkeypair",
                "-alias",
                NAME,
                "-keyalg",
                "RSA",
                "-keysize",
                "2048",
                "-validity",
                "7300",
                "-dname",
                "CN=Girolane Sandbox",
                "-ext",
                "san=ip:127.0.0.1,dns:localhost",
                "-keystore",
                file.toString(),
                "-storepass:env",
                "PASSWORD");
        keytool.environment().put("PASSWORD", password);
        Programs.run(keytool);
        KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
        data.write(
                key,
                pem("PRIVATE KEY", store.getKey(NAME, password.toCharArray()).getEncoded()));
        data.write(certificate, pem("CERTIFICATE", store.getCertificate(NAME).getEncoded()));
        Files.delete(file);
    }

    private static String pem(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n"
                + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der) + "\n-----END " + label + "-----\n";
    }
}
