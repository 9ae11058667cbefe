package dev.girolane.ebics;

import java.io.OutputStream;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.Signature;
import java.security.SignatureException;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import org.bouncycastle.util.BigIntegers;

/** A006: the signature that authorises an order. It signs the file's hash, so the file is hashed twice. */
public final class OrderSignature {
    private static final int CONTROL_Z = 0x1A;
    private static final int SALT_BYTES = 32;

    /** Hashes what is written to it, less the characters that differ between operating systems. */
    public static final class Hasher extends OutputStream {
        private final MessageDigest sha = Hashes.sha256();

        @Override
        public void write(int character) {
            write(new byte[] {(byte) character}, 0, 1);
        }

        @Override
        public void write(byte[] content, int offset, int length) {
            int start = offset;
            for (int i = offset; i < offset + length; i++) {
                if (content[i] == '\r' || content[i] == '\n' || content[i] == CONTROL_Z) {
                    sha.update(content, start, i - start);
                    start = i + 1;
                }
            }
            sha.update(content, start, offset + length - start);
        }

        public byte[] hash() {
            return sha.digest();
        }
    }

    private OrderSignature() {}

    public static byte[] hash(byte[] file) {
        Hasher hasher = new Hasher();
        hasher.write(file, 0, file.length);
        return hasher.hash();
    }

    /** Returns the {@code UserSignatureData}. */
    static byte[] write(byte[] hash, Subscriber signer, OwnKey key) {
        Xml data = Xml.root(signer.version().signatureNamespace(), "UserSignatureData");
        Xml one = data.add("OrderSignatureData").put("SignatureVersion", KeyUse.SIGNATURE.process());
        try {
            Signature pss = pss();
            pss.initSign(key.secret());
            pss.update(hash);
            one.add("SignatureValue").saying(pss.sign());
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
        one.put("PartnerID", signer.partnerId()).put("UserID", signer.userId());
        return data.written();
    }

    /** A signature is a number, which some clients write without its leading zeros. */
    public static boolean verifies(byte[] hash, byte[] signature, KnownKey key) {
        try {
            Signature pss = pss();
            pss.initVerify(key.rsa());
            pss.update(hash);
            return pss.verify(BigIntegers.asUnsignedByteArray((key.bits() + 7) / 8, new BigInteger(1, signature)));
        } catch (SignatureException | IllegalArgumentException malformed) {
            return false;
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static Signature pss() throws GeneralSecurityException {
        Signature pss = Signature.getInstance("RSASSA-PSS");
        pss.setParameter(new PSSParameterSpec(
                "SHA-256", "MGF1", MGF1ParameterSpec.SHA256, SALT_BYTES, PSSParameterSpec.TRAILER_FIELD_BC));
        return pss;
    }
}
