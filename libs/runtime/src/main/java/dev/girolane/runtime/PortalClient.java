package dev.girolane.runtime;

/** What {@code identity} and {@code portal} must agree on. The client's secret is the portal's service secret. */
public final class PortalClient {
    public static final String ID = "client_0000000000000000000000000portal";
    public static final String CALLBACK_PATH = "/portal/callback";

    private PortalClient() {}
}
