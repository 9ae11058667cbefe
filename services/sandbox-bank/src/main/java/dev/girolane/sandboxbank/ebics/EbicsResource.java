package dev.girolane.sandboxbank.ebics;

import dev.girolane.web.caller.Open;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** Every message proves its sender by itself. */
@Path(EbicsResource.PATH)
@Open
@Cancellable(false)
public class EbicsResource {
    static final String PATH = "/sandbox/bank/ebics";
    private static final int LARGEST_BYTES = 2 * 1024 * 1024;

    private final Counter counter;

    EbicsResource(Counter counter) {
        this.counter = counter;
    }

    @POST
    @Consumes(MediaType.WILDCARD)
    @Operation(hidden = true)
    public Response takeMessage(@Nullable InputStream body) throws IOException {
        Counter.Outcome outcome = counter.serve(body == null ? new byte[0] : body.readNBytes(LARGEST_BYTES));
        return Response.status(outcome.status())
                .type("text/xml;charset=UTF-8")
                .entity(outcome.xml())
                .build();
    }
}
