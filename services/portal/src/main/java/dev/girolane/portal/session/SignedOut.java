package dev.girolane.portal.session;

/** There is no session, or it has ended. */
public final class SignedOut extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SignedOut() {
        super(null, null, false, false);
    }
}
