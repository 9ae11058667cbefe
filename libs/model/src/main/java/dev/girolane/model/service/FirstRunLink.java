package dev.girolane.model.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * The page on which a company sets up an empty installation. Its ticket is made from the installer's secret, so whoever installs can
 * work it out with no call to a service, and a browser's history does not give that secret away. {@code deploy/secrets.sh} does the same.
 */
public final class FirstRunLink {
    public static final String PATH = "/connect/first-run";

    private FirstRunLink() {}

    public static String ticket(String installerSecret) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256")
                            .digest(("first-run:" + installerSecret).getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException absent) {
            throw new IllegalStateException(absent);
        }
    }

    public static String pathAndQuery(String installerSecret) {
        return PATH + "?ticket=" + ticket(installerSecret);
    }
}
