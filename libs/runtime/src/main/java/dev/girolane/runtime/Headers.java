package dev.girolane.runtime;

/** The headers that the gateway sets and the services rely on. */
public final class Headers {
    public static final String REQUEST_ID = "Request-Id";
    public static final String TRACE_PARENT = "traceparent";
    public static final String CLIENT_ADDRESS = "X-Forwarded-For";

    private Headers() {}
}
