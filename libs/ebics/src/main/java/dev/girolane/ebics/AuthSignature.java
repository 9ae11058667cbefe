package dev.girolane.ebics;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.Signature;
import java.security.SignatureException;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.crypto.OctetStreamData;
import javax.xml.crypto.dsig.CanonicalizationMethod;
import javax.xml.crypto.dsig.DigestMethod;
import javax.xml.crypto.dsig.SignatureMethod;
import javax.xml.crypto.dsig.TransformException;
import javax.xml.crypto.dsig.TransformService;

/** X002: an XML signature under another name, over every element that has {@code authenticate="true"}. */
public final class AuthSignature {
    private static final String MARK = "authenticate";
    private static final String MARKED = "#xpointer(//*[@authenticate='true'])";
    private static final String RSA = "SHA256withRSA";

    /** No message has more. Each is copied to be digested, so a message of nothing but marks would take long. */
    private static final int MOST_MARKED = 8;

    private AuthSignature() {}

    public static Xml mark(Xml element) {
        return element.with(MARK, "true");
    }

    /** Returns an element whose content is about to be trusted, which it can be only if the signature covers it. */
    public static Xml covered(Xml element) {
        if (!isMarked(element)) {
            throw new BadMessage("its " + element.name() + " is not signed");
        }
        return element;
    }

    /** Fills in the message's empty {@code AuthSignature}, and writes the message. */
    public static byte[] sign(Xml message, OwnKey key) {
        Xml signature = message.get("AuthSignature");
        Xml info = signature.add("ds:SignedInfo");
        info.add("ds:CanonicalizationMethod").with("Algorithm", CanonicalizationMethod.INCLUSIVE);
        info.add("ds:SignatureMethod").with("Algorithm", SignatureMethod.RSA_SHA256);
        Xml reference = info.add("ds:Reference").with("URI", MARKED);
        reference.add("ds:Transforms").add("ds:Transform").with("Algorithm", CanonicalizationMethod.INCLUSIVE);
        reference.add("ds:DigestMethod").with("Algorithm", DigestMethod.SHA256);
        reference.add("ds:DigestValue").saying(digest(message));
        try {
            Signature rsa = Signature.getInstance(RSA);
            rsa.initSign(key.secret());
            rsa.update(canonical(info));
            signature.add("ds:SignatureValue").saying(rsa.sign());
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
        return message.written();
    }

    /** The algorithms are EBICS's own whatever the message names, so it cannot choose a weaker one. */
    public static boolean verifies(Xml message, KnownKey key) {
        try {
            Xml info = message.get("AuthSignature/SignedInfo");
            Signature rsa = Signature.getInstance(RSA);
            rsa.initVerify(key.rsa());
            rsa.update(canonical(info));
            return rsa.verify(message.get("AuthSignature/SignatureValue").bytes())
                    && MessageDigest.isEqual(
                            digest(message), info.get("Reference/DigestValue").bytes());
        } catch (BadMessage | SignatureException malformed) {
            return false;
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static byte[] digest(Xml message) {
        List<Xml> marked = markedIn(message).toList();
        if (marked.size() > MOST_MARKED) {
            throw new BadMessage("it marks too many elements as signed");
        }
        MessageDigest sha = Hashes.sha256();
        marked.forEach(element -> sha.update(canonical(element)));
        return sha.digest();
    }

    private static Stream<Xml> markedIn(Xml element) {
        return isMarked(element)
                ? Stream.of(element)
                : element.children().stream().flatMap(AuthSignature::markedIn);
    }

    private static boolean isMarked(Xml element) {
        return element.attribute(MARK).equals("true");
    }

    private static byte[] canonical(Xml element) {
        try {
            TransformService inclusive = TransformService.getInstance(CanonicalizationMethod.INCLUSIVE, "DOM");
            inclusive.init(null);
            OctetStreamData result = (OctetStreamData)
                    inclusive.transform(new OctetStreamData(new ByteArrayInputStream(element.writtenAlone())), null);
            return result.getOctetStream().readAllBytes();
        } catch (TransformException | IOException unfit) {
            throw new BadMessage("it has no canonical form");
        } catch (GeneralSecurityException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
