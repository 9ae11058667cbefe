package dev.girolane.ebics;

import dev.girolane.model.id.Ids;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/**
 * A key pair with its self-signed certificate. Seal it before storing it.
 *
 * @param privateKey PKCS #8 in Base64
 */
public record OwnKey(String privateKey, KnownKey known) {
    /** French banks take no certificate that lasts longer than five years. */
    private static final Duration VALID_FOR = Duration.ofDays(5 * 365 - 1);

    public static OwnKey generate(KeyUse use, String holder, Instant now) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(KnownKey.FEWEST_BITS);
            KeyPair pair = generator.generateKeyPair();
            X500Name name = new X500NameBuilder().addRDN(BCStyle.CN, holder).build();
            JcaX509ExtensionUtils ids = new JcaX509ExtensionUtils();
            byte[] certificate = new JcaX509v3CertificateBuilder(
                            name,
                            new BigInteger(1, Ids.randomBytes(16)),
                            Date.from(now.minus(Duration.ofDays(1))),
                            Date.from(now.plus(VALID_FOR)),
                            name,
                            pair.getPublic())
                    .addExtension(Extension.keyUsage, true, new KeyUsage(use.certifiedFor()))
                    .addExtension(
                            Extension.subjectKeyIdentifier, false, ids.createSubjectKeyIdentifier(pair.getPublic()))
                    .addExtension(
                            Extension.authorityKeyIdentifier, false, ids.createAuthorityKeyIdentifier(pair.getPublic()))
                    .build(new JcaContentSignerBuilder("SHA256withRSA").build(pair.getPrivate()))
                    .getEncoded();
            Base64.Encoder base64 = Base64.getEncoder();
            return new OwnKey(
                    base64.encodeToString(pair.getPrivate().getEncoded()),
                    KnownKey.of((RSAPublicKey) pair.getPublic(), base64.encodeToString(certificate)));
        } catch (GeneralSecurityException | IOException | OperatorCreationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    PrivateKey secret() throws GeneralSecurityException {
        return KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(Xml.decode(privateKey)));
    }

    @Override
    public String toString() {
        return "OwnKey[hidden]";
    }
}
