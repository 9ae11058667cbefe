package dev.girolane.web.page;

import jakarta.ws.rs.core.Response;
import java.net.URI;

/** Answers with the headers that keep a page's URL secret, its scripts our own and its content out of frames and caches. */
public final class Pages {
    private static final String POLICY =
            "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; frame-ancestors 'none'";

    private Pages() {}

    public static Response html(int status, String html) {
        return guarded(Response.status(status))
                .type("text/html;charset=UTF-8")
                .header("Content-Security-Policy", POLICY)
                .header("X-Frame-Options", "DENY")
                .entity(html)
                .build();
    }

    public static Response redirect(int status, URI to) {
        return guarded(Response.status(status))
                .header("Location", to.toASCIIString())
                .build();
    }

    private static Response.ResponseBuilder guarded(Response.ResponseBuilder response) {
        return response.header("Cache-Control", "no-store")
                .header("Referrer-Policy", "no-referrer")
                .header("X-Content-Type-Options", "nosniff");
    }
}
