package dev.girolane.ebics;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256, which is the only hash in EBICS. */
public final class Hashes {
    private Hashes() {}

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** As a letter shows it. */
    public static String printed(byte[] hash) {
        return HexFormat.ofDelimiter(" ").withUpperCase().formatHex(hash);
    }

    /** Whether somebody typed this hash, in either case and with anything between its digits. */
    public static boolean isTyped(byte[] hash, String typed) {
        return HexFormat.of().formatHex(hash).equalsIgnoreCase(typed.replaceAll("[^0-9A-Za-z]", ""));
    }
}
