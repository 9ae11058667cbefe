package dev.girolane.ebics;

import dev.girolane.model.id.Ids;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Iterator;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** E002: the AES key of one transaction. It travels under the receiver's RSA key. */
public final class TransactionKey {
    private static final int BYTES = 16;
    private static final String WRAPPING = "RSA/ECB/PKCS1Padding";

    private final byte[] secret;

    /** Takes the bytes that one segment holds. */
    public interface SegmentSink {
        void accept(int number, byte[] encrypted);
    }

    private TransactionKey(byte[] secret) {
        this.secret = secret;
    }

    public static TransactionKey random() {
        return new TransactionKey(Ids.randomBytes(BYTES));
    }

    /** A key that does not unwrap becomes a random one, so that its sender cannot tell bad padding from bad data. */
    @SuppressWarnings("InsecureCryptoUsage") // E002 prescribes this padding.
    public static TransactionKey unwrap(byte[] wrapped, OwnKey receiver) {
        try {
            Cipher rsa = Cipher.getInstance(WRAPPING);
            rsa.init(Cipher.DECRYPT_MODE, receiver.secret());
            byte[] secret = rsa.doFinal(wrapped);
            return secret.length == BYTES ? new TransactionKey(secret) : random();
        } catch (GeneralSecurityException notForThisKey) {
            return random();
        }
    }

    /** Adds the {@code DataEncryptionInfo} that gives this key to its receiver. */
    @SuppressWarnings("InsecureCryptoUsage") // E002 prescribes this padding.
    public void describe(Xml dataTransfer, KnownKey receiver, boolean byCertificate) {
        Xml info = AuthSignature.mark(dataTransfer.add("DataEncryptionInfo"));
        receiver.name(info.add("EncryptionPubKeyDigest"), KeyUse.ENCRYPTION, byCertificate);
        try {
            Cipher rsa = Cipher.getInstance(WRAPPING);
            rsa.init(Cipher.ENCRYPT_MODE, receiver.rsa());
            info.add("TransactionKey").saying(rsa.doFinal(secret));
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** Compresses and encrypts what is small enough to hold in memory. */
    public byte[] pack(byte[] content) {
        return finish(cipher(Cipher.ENCRYPT_MODE, "NoPadding"), padded(Zlib.compress(content)));
    }

    public byte[] unpack(byte[] encrypted) {
        return Zlib.expand(finish(cipher(Cipher.DECRYPT_MODE, "ISO10126Padding"), encrypted));
    }

    /** The padding always adds a byte, so data that fills its last segment needs another. */
    public static int segmentsFor(long compressedBytes, int segmentBytes) {
        return Math.toIntExact(compressedBytes / segmentBytes + 1);
    }

    /** @param segmentBytes a multiple of 48, so that each segment is whole blocks of AES and of Base64 */
    public void encrypt(InputStream compressed, int segmentBytes, SegmentSink sink) throws IOException {
        Cipher aes = cipher(Cipher.ENCRYPT_MODE, "NoPadding");
        int number = 1;
        byte[] part = compressed.readNBytes(segmentBytes);
        for (; part.length == segmentBytes; part = compressed.readNBytes(segmentBytes)) {
            sink.accept(number++, aes.update(part));
        }
        sink.accept(number, finish(aes, padded(part)));
    }

    /** Writes the compressed data that the segments hold, which are Base64 and may have been cut anywhere. */
    public void decrypt(Iterator<String> segments, OutputStream compressed) throws IOException {
        Cipher aes = cipher(Cipher.DECRYPT_MODE, "ISO10126Padding");
        String rest = "";
        while (segments.hasNext()) {
            String text = rest + segments.next().replaceAll("\\s+", "");
            int whole = text.length() - text.length() % 4;
            rest = text.substring(whole);
            byte[] plain = aes.update(Xml.decode(text.substring(0, whole)));
            if (plain != null) {
                compressed.write(plain);
            }
        }
        compressed.write(finish(aes, Xml.decode(rest)));
    }

    /** Zeros and then their count, which the JDK can remove but not write. */
    private static byte[] padded(byte[] content) {
        int added = BYTES - content.length % BYTES;
        byte[] padded = Arrays.copyOf(content, content.length + added);
        padded[padded.length - 1] = (byte) added;
        return padded;
    }

    private static byte[] finish(Cipher aes, byte[] last) {
        try {
            return aes.doFinal(last);
        } catch (GeneralSecurityException broken) {
            throw new BadMessage(Zlib.DAMAGED);
        }
    }

    private Cipher cipher(int direction, String padding) {
        try {
            Cipher aes = Cipher.getInstance("AES/CBC/" + padding);
            aes.init(direction, new SecretKeySpec(secret, "AES"), new IvParameterSpec(new byte[BYTES]));
            return aes;
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
