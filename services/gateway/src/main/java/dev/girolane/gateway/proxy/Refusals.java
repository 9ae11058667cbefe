package dev.girolane.gateway.proxy;

import dev.girolane.gateway.route.Limits;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.Headers;
import dev.girolane.runtime.ProblemBody;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.util.List;

/** The gateway's own error answers. */
public final class Refusals {
    /** A client that is still sending cannot read the answer if the connection closes, so this much more is read and dropped. */
    private static final long DRAINED_BYTES = 16L * 1024 * 1024;

    static final String TOO_LARGE = "body_too_large";
    static final String TOO_SLOW = "body_too_slow";

    private Refusals() {}

    public static void unavailable(HttpServerRequest request) {
        send(
                request,
                503,
                "unavailable",
                "Part of the platform is not answering. Try again, with the same Idempotency-Key.");
    }

    static void send(HttpServerRequest request, int status, String code, String detail) {
        HttpServerResponse response = request.response();
        if (response.headWritten()) {
            response.reset();
            return;
        }
        drain(request);
        if ((status == 429 || status == 503) && !response.headers().contains("Retry-After")) {
            response.putHeader("Retry-After", "1");
        }
        if (BrowserPages.isWantedBy(request)) {
            BrowserPages.send(request, status);
            return;
        }
        response.setStatusCode(status)
                .putHeader("Content-Type", ProblemBody.CONTENT_TYPE)
                .end(Json.write(
                        ProblemBody.of(status, code, detail, response.headers().get(Headers.REQUEST_ID), List.of())));
    }

    static void tooLarge(HttpServerRequest request, Limits limits) {
        send(request, 413, TOO_LARGE, "The body may be " + limits.bodyMebibytes() + " MiB at most.");
    }

    static void tooSlow(HttpServerRequest request) {
        if (!request.response().headWritten()) {
            request.response().putHeader("Connection", "close");
        }
        send(request, 408, TOO_SLOW, "The body did not arrive in time. Send the request again.");
        request.connection().close();
    }

    static void drain(HttpServerRequest request) {
        if (!request.isEnded()) {
            long last = request.bytesRead() + DRAINED_BYTES;
            request.handler(dropped -> {
                        if (request.bytesRead() > last) {
                            request.connection().close();
                        } else {
                            request.pause();
                            Trickle.after(dropped.length(), request::resume);
                        }
                    })
                    .endHandler(null)
                    .resume();
        }
    }
}
