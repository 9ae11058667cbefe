package dev.girolane.runtime;

/** The headers that the gateway sets and the services rely on. */
public final class Headers {
    public static final String REQUEST_ID = "Request-Id";
    public static final String TRACE_PARENT = "traceparent";
    public static final String CLIENT_ADDRESS = "X-Forwarded-For";

    /** These two are the client's word to the gateway, and go no further. */
    public static final String ACCOUNT = "Girolane-Account";

    public static final String MODE = "Girolane-Mode";

    /** Holds the language tag of the last page that a payer saw, for the pages of other services and of the gateway. */
    public static final String LANGUAGE_COOKIE = "payer_lang";

    private Headers() {}
}
