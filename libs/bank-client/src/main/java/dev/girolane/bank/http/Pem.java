package dev.girolane.bank.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;
import java.io.ByteArrayInputStream;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;

/** Reads keys and certificates as certificate authorities hand them out. */
public final class Pem {
    private Pem() {}

    /** Reads a certificate, or the first one of a chain. */
    public static X509Certificate certificate(String pem) {
        try {
            return (X509Certificate) CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(pem.strip().getBytes(UTF_8)));
        } catch (CertificateException unreadable) {
            throw new IllegalArgumentException("must be an X.509 certificate in PEM");
        }
    }

    /** Reads a certificate with its private key, which may be PKCS #8, PKCS #1 or SEC 1. */
    public static KeyStore.PrivateKeyEntry pair(String certificate, String key) {
        try {
            KeyStore store = new PemKeyCertOptions()
                    .setKeyValue(Buffer.buffer(key))
                    .setCertValue(Buffer.buffer(certificate))
                    .loadKeyStore(null);
            return (KeyStore.PrivateKeyEntry) store.getEntry(
                    store.aliases().nextElement(),
                    new KeyStore.PasswordProtection(
                            io.vertx.core.net.impl.KeyStoreHelper.DUMMY_PASSWORD.toCharArray()));
        } catch (Exception unreadable) {
            throw new IllegalArgumentException("must be the certificate's private key in PEM, with no passphrase");
        }
    }
}
