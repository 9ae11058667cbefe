package dev.girolane.portal.api;

/** What was asked was not done, and the user is to be told why. */
public final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String code;

    public Refused(int status, String code, String detail) {
        super(detail, null, false, false);
        this.status = status;
        this.code = code;
    }

    public static Refused invalid(String detail) {
        return new Refused(422, "validation_failed", detail);
    }

    public static Refused notFound() {
        return new Refused(404, "not_found", "There is no such page.");
    }

    public int status() {
        return status;
    }

    public String code() {
        return code;
    }
}
