package dev.girolane.webhooks.sender;

/** The forms of address that are safe to put in a header or a command. */
public final class Addresses {
    public static final String EMAIL = "[A-Za-z0-9.!#$%&'*+/=?^_`{|}~-]{1,64}@[A-Za-z0-9.-]{1,253}";
    public static final String PHONE = "\\+[1-9][0-9]{6,14}";

    private Addresses() {}
}
