package dev.girolane.ebics;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.RSAPublicKeySpec;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import javax.xml.crypto.dsig.DigestMethod;
import org.bouncycastle.util.BigIntegers;
import org.jspecify.annotations.Nullable;

/**
 * A public key, in a form that can be stored.
 *
 * @param modulus in lower-case hex with no leading zeros, as is the exponent
 * @param certificate in Base64, if it came as one
 */
public record KnownKey(
        String modulus, String exponent, @Nullable String certificate) {
    public static final int FEWEST_BITS = 2_048;

    /** A longer key makes every message slow. */
    private static final int MOST_BITS = 8_192;

    public static KnownKey of(RSAPublicKey key, @Nullable String certificate) {
        return new KnownKey(
                key.getModulus().toString(16), key.getPublicExponent().toString(16), certificate);
    }

    /** Reads the key for that use from order data. Its length is for the caller to judge. */
    public static KnownKey read(Xml orderData, KeyUse use) {
        Xml info = orderData.get(use.word() + "PubKeyInfo");
        if (!info.text(use.word() + "Version").equals(use.process())) {
            throw new BadMessage("its " + use.word().toLowerCase(Locale.ROOT) + " key is not for " + use.process());
        }
        Optional<byte[]> certificate = info.find("X509Data")
                .flatMap(data -> data.all("X509Certificate").stream().findFirst())
                .map(Xml::bytes);
        KnownKey key = certificate
                .map(KnownKey::ofCertificate)
                .orElseGet(() -> new KnownKey(
                        new BigInteger(
                                        1,
                                        info.get("PubKeyValue/RSAKeyValue/Modulus")
                                                .bytes())
                                .toString(16),
                        new BigInteger(
                                        1,
                                        info.get("PubKeyValue/RSAKeyValue/Exponent")
                                                .bytes())
                                .toString(16),
                        null));
        if (key.bits() > MOST_BITS) {
            throw new BadMessage("it has a key of more than " + MOST_BITS + " bits");
        }
        return key;
    }

    /** Fills an element such as {@code EncryptionPubKeyInfo}. EBICS 3.0 has only the certificate, and 2.5 may have it too. */
    public void write(Xml info, KeyUse use, Version version, boolean withCertificate) {
        if (version == Version.H005 || withCertificate) {
            Xml data = info.add("ds:X509Data");
            X509Certificate own = x509();
            data.add("ds:X509IssuerSerial")
                    .put("ds:X509IssuerName", own.getIssuerX500Principal().getName())
                    .put("ds:X509SerialNumber", own.getSerialNumber());
            data.put("ds:X509Certificate", certificate);
        }
        if (version == Version.H004) {
            Xml value = info.add("PubKeyValue").add("ds:RSAKeyValue");
            value.add("ds:Modulus").saying(BigIntegers.asUnsignedByteArray(new BigInteger(modulus, 16)));
            value.add("ds:Exponent").saying(BigIntegers.asUnsignedByteArray(new BigInteger(exponent, 16)));
        }
        info.put(use.word() + "Version", use.process());
    }

    /** Fills an element that names this key by a hash. */
    public void name(Xml digest, KeyUse use, boolean byCertificate) {
        digest.with("Version", use.process())
                .with("Algorithm", DigestMethod.SHA256)
                .saying(hash(byCertificate));
    }

    /** EBICS 3.0 hashes the certificate, and 2.5 the key's numbers. */
    public byte[] hash(boolean ofCertificate) {
        return Hashes.sha256()
                .digest(
                        ofCertificate && certificate != null
                                ? Xml.decode(certificate)
                                : (exponent + " " + modulus).getBytes(US_ASCII));
    }

    /** Banks publish either hash, and each pins the key. */
    public boolean hasHash(String typed) {
        return Hashes.isTyped(hash(true), typed) || Hashes.isTyped(hash(false), typed);
    }

    public int bits() {
        return new BigInteger(modulus, 16).bitLength();
    }

    public RSAPublicKey rsa() {
        try {
            return (RSAPublicKey) KeyFactory.getInstance("RSA")
                    .generatePublic(new RSAPublicKeySpec(new BigInteger(modulus, 16), new BigInteger(exponent, 16)));
        } catch (GeneralSecurityException unfit) {
            throw new BadMessage("it has a key that is no RSA key");
        }
    }

    public X509Certificate x509() {
        return parse(Xml.decode(requireNonNull(certificate)));
    }

    private static KnownKey ofCertificate(byte[] der) {
        if (parse(der).getPublicKey() instanceof RSAPublicKey key) {
            return of(key, Base64.getEncoder().encodeToString(der));
        }
        throw new BadMessage("it has a key that is no RSA key");
    }

    private static X509Certificate parse(byte[] der) {
        try {
            return (X509Certificate)
                    CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der));
        } catch (CertificateException unreadable) {
            throw new BadMessage("it has a certificate that cannot be read");
        }
    }
}
