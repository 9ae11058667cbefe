package dev.girolane.ebics;

/** A message, or the data in it, is not what EBICS allows. */
public final class BadMessage extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadMessage(String why) {
        super(why, null, false, false);
    }
}
