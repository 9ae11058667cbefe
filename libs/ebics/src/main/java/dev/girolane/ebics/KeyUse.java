package dev.girolane.ebics;

import org.bouncycastle.asn1.x509.KeyUsage;

/** What each of a subscriber's three keys is for. A bank has only the last two. */
public enum KeyUse {
    SIGNATURE("Signature", "A006", KeyUsage.nonRepudiation),
    AUTHENTICATION("Authentication", "X002", KeyUsage.digitalSignature),
    ENCRYPTION("Encryption", "E002", KeyUsage.keyEncipherment);

    private final String word;
    private final String process;
    private final int certifiedFor;

    KeyUse(String word, String process, int certifiedFor) {
        this.word = word;
        this.process = process;
        this.certifiedFor = certifiedFor;
    }

    /** As the names of elements have it. */
    public String word() {
        return word;
    }

    public String process() {
        return process;
    }

    int certifiedFor() {
        return certifiedFor;
    }
}
