package dev.girolane.portal.page;

import static java.util.Objects.requireNonNull;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Serves htmx from its jar, at a path that the gateway leads here. */
@Path("/portal/assets/htmx.js")
public class HtmxResource {
    private final byte[] script;

    HtmxResource(@ConfigProperty(name = "girolane.htmx-version") String version) throws IOException {
        String name = "META-INF/resources/webjars/htmx.org/" + version + "/dist/htmx.min.js";
        try (InputStream content =
                requireNonNull(Thread.currentThread().getContextClassLoader().getResourceAsStream(name), name)) {
            script = content.readAllBytes();
        }
    }

    @GET
    @Produces("text/javascript")
    public Response script() {
        return Response.ok(script)
                .header("Cache-Control", "public, max-age=3600")
                .build();
    }
}
