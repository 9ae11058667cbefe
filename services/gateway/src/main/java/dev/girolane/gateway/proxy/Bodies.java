package dev.girolane.gateway.proxy;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.httpproxy.Body;
import java.util.function.Consumer;

/** Takes a request's body, within its route's limit. */
final class Bodies {
    private Bodies() {}

    static long declaredLength(HttpServerRequest request) {
        String length = request.getHeader("Content-Length");
        return length == null ? -1 : Long.parseLong(length);
    }

    /** Read whole, so that a service sees nothing of a body that turns out too large, and no slow client. */
    static void read(ForwardedRequest forwarded, Consumer<Buffer> then, Runnable tooLarge) {
        HttpServerRequest request = forwarded.request();
        Buffer body = Buffer.buffer();
        if (request.isEnded()) {
            then.accept(body);
            return;
        }
        askFor(request);
        request.handler(part -> {
                    if (body.length() + part.length() > forwarded.limits().bodyBytes()) {
                        tooLarge.run();
                    } else {
                        body.appendBuffer(part);
                    }
                })
                .endHandler(end -> then.accept(body))
                .resume();
    }

    static Body streamed(ForwardedRequest forwarded) {
        HttpServerRequest request = forwarded.request();
        if (!forwarded.mayUpload() || request.isEnded()) {
            // The service will refuse a stranger whatever the file holds.
            return Body.body(Buffer.buffer());
        }
        askFor(request);
        return Body.body(new BoundedUpload(request, forwarded.limits()), declaredLength(request));
    }

    private static void askFor(HttpServerRequest request) {
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.response().writeContinue();
        }
    }
}
