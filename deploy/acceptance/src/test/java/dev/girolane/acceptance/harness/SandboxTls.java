package dev.girolane.acceptance.harness;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.Properties;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** The sandbox bank's TLS port, and the one certificate that the launcher makes for both of its ends. */
record SandboxTls(Path data) {
    int port() throws IOException {
        Properties settings = new Properties();
        try (InputStream file = Files.newInputStream(data.resolve("settings.properties"))) {
            settings.load(file);
        }
        return Integer.parseInt(settings.getProperty("port.sandbox-bank-tls"));
    }

    /** Presents that certificate, and trusts no other. */
    SSLContext context() throws IOException {
        try (InputStream file = Files.newInputStream(data.resolve("sandbox-certificate.pem"))) {
            Certificate[] chain = {CertificateFactory.getInstance("X.509").generateCertificate(file)};
            byte[] key = Base64.getMimeDecoder()
                    .decode(Files.readString(data.resolve("sandbox-key.pem")).replaceAll("-----[A-Z ]+-----", ""));
            char[] password = "in memory".toCharArray();
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setKeyEntry(
                    "sandbox",
                    KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(key)),
                    password,
                    chain);
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, password);
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException unreadable) {
            throw new IOException(unreadable);
        }
    }
}
