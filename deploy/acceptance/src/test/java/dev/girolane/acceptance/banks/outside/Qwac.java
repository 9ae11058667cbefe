package dev.girolane.acceptance.banks.outside;

import dev.girolane.servers.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A self-signed certificate with what eIDAS gives a provider: its licence number, and its roles for payments and accounts. */
record Qwac(KeyStore store) {
    private static final String PASSWORD = "of-no-value";

    /** ETSI TS 119 495's statement, in DER: the roles PSP_PI and PSP_AI, granted by the authority DE-TEST. */
    private static final String ROLES =
            "3043304106060400819827023037302630110607040081982701020c065053505f504930110607040081982701030c065053505f41490c04546573740c0744452d54455354";

    static Qwac make(Path folder) throws IOException, GeneralSecurityException {
        Path file = folder.resolve("qwac.p12");
        Files.deleteIfExists(file);
        Programs.run(List.of(
                Path.of(Programs.java()).resolveSibling("keytool").toString(),
                "-genkeypair",
                "-alias",
                "qwac",
                "-keyalg",
                "RSA",
                "-keystore",
                file.toString(),
                "-storepass",
                PASSWORD,
                "-startdate",
                "-1d",
                "-dname",
                "CN=localhost,O=Test,C=DE,OID.2.5.4.97=PSDDE-TEST-1",
                "-ext",
                "san=ip:127.0.0.1",
                "-ext",
                "1.3.6.1.5.5.7.1.3=" + ROLES));
        return new Qwac(KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray()));
    }

    static String pem(String kind, byte[] der) {
        return "-----BEGIN %s-----\n%s\n-----END %s-----\n"
                .formatted(kind, Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der), kind);
    }

    String certificate() throws GeneralSecurityException {
        return pem("CERTIFICATE", store.getCertificate("qwac").getEncoded());
    }

    String key() throws GeneralSecurityException {
        return pem("PRIVATE KEY", store.getKey("qwac", PASSWORD.toCharArray()).getEncoded());
    }

    /** Presents this certificate, and trusts no other. */
    SSLContext context() throws GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }
}
