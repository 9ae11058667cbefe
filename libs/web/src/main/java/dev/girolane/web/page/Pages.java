package dev.girolane.web.page;

import dev.girolane.runtime.language.Language;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * Answers with the headers that keep a page's URL secret, its scripts our own and its content out of frames and caches. A page's
 * template includes {@code layout.html}.
 */
public final class Pages {
    private static final String POLICY =
            "default-src 'none'; style-src 'self'; script-src 'self'; img-src %s; connect-src 'self'; base-uri 'none'; frame-ancestors %s";
    private static final String SELF = "'self'";
    private static final String NONE = "'none'";

    @CheckedTemplate(basePath = "")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance message(String code, String title, String text);
    }

    private Pages() {}

    /** A page that only says something. */
    public static TemplateInstance message(Language language, String title, String text) {
        return Templates.message(language.code(), title, text);
    }

    public static Response html(int status, TemplateInstance page) {
        return html(status, page, SELF, NONE);
    }

    /** Lets the page also load images from that one's host, and from no other. */
    public static Response showingImage(int status, TemplateInstance page, @Nullable URI image) {
        if (image == null) {
            return html(status, page);
        }
        String host = image.getScheme() + "://" + image.getHost() + (image.getPort() < 0 ? "" : ":" + image.getPort());
        return html(status, page, host + " " + SELF, NONE);
    }

    /** @param ancestors who may show the page in a frame, as {@code frame-ancestors} lists them */
    public static Response framed(int status, TemplateInstance page, String ancestors) {
        return html(status, page, SELF, ancestors);
    }

    public static Response redirect(int status, URI to) {
        return guarded(status).header("Location", to.toASCIIString()).build();
    }

    private static Response html(int status, TemplateInstance page, String images, String ancestors) {
        Response.ResponseBuilder response = guarded(status)
                .type("text/html;charset=UTF-8")
                .header("Content-Security-Policy", POLICY.formatted(images, ancestors))
                .entity(page.render());
        return (ancestors.equals(NONE) ? response.header("X-Frame-Options", "DENY") : response).build();
    }

    private static Response.ResponseBuilder guarded(int status) {
        return Response.status(status)
                .header("Cache-Control", "no-store")
                .header("Referrer-Policy", "no-referrer")
                .header("X-Content-Type-Options", "nosniff");
    }
}
