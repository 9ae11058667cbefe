package dev.girolane.gateway.proxy;

import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.httpproxy.Body;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.function.Consumer;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Takes a request's body, within its route's limit, its caller's share of memory, and a deadline. */
@Singleton
final class Bodies {
    /** A body up to this size needs no share, so large ones never keep out an ordinary request. */
    static final int SMALL_BYTES = 16 * 1024;

    /** What a streamed file counts as, for the buffers on its way. */
    private static final int STREAM_BYTES = 1024 * 1024;

    private final Vertx vertx;
    private final Capacity capacity;
    private final FailureLog failures;
    private final Duration deadline;

    Bodies(
            Vertx vertx,
            Capacity capacity,
            FailureLog failures,
            @ConfigProperty(name = "girolane.body-deadline", defaultValue = "30s") Duration deadline) {
        this.vertx = vertx;
        this.capacity = capacity;
        this.failures = failures;
        this.deadline = deadline;
    }

    static long declaredLength(HttpServerRequest request) {
        String length = request.getHeader("Content-Length");
        return length == null ? -1 : Long.parseLong(length);
    }

    /** Read whole, so that a service sees nothing of a body that turns out too large, and no slow client. */
    void read(ForwardedRequest forwarded, Consumer<Buffer> then) {
        if (forwarded.request().isEnded()) {
            then.accept(Buffer.buffer());
        } else {
            askFor(forwarded.request());
            new Reading(forwarded, then).start();
        }
    }

    /** Hands on a body that is read at the service's pace, once it is the request's turn. */
    void stream(ForwardedRequest forwarded, Consumer<Body> then) {
        HttpServerRequest request = forwarded.request();
        if (!forwarded.mayUpload() || request.isEnded()) {
            // The service will refuse a stranger whatever the file holds.
            Refusals.drain(request);
            capacity.inTurn(forwarded, () -> {
                then.accept(Body.body(Buffer.buffer()));
                // The proxy pauses the request.
                Refusals.drain(request);
            });
            return;
        }
        capacity.withMemory(
                forwarded,
                STREAM_BYTES,
                () -> capacity.inTurn(forwarded, () -> {
                    askFor(request);
                    BoundedUpload upload = new BoundedUpload(request, forwarded.limits());
                    long timer = vertx.setPeriodic(deadline.toMillis(), tick -> upload.checkPace());
                    forwarded.holdings().atEnd(() -> vertx.cancelTimer(timer));
                    then.accept(Body.body(upload, declaredLength(request)));
                }));
    }

    void refuseSize(ForwardedRequest forwarded) {
        Refusals.tooLarge(forwarded.request(), forwarded.limits());
        failures.note(forwarded, 413, Refusals.TOO_LARGE);
    }

    private static void askFor(HttpServerRequest request) {
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.response().writeContinue();
        }
    }

    /** One body on its way into memory. Its deadline does not run while it waits for its share. */
    private final class Reading {
        private final ForwardedRequest forwarded;
        private final HttpServerRequest request;
        private final Consumer<Buffer> then;
        private Buffer body = Buffer.buffer();
        private boolean hasShare;
        private long timer = -1;

        Reading(ForwardedRequest forwarded, Consumer<Buffer> then) {
            this.forwarded = forwarded;
            this.request = forwarded.request();
            this.then = then;
        }

        void start() {
            request.handler(this::take).endHandler(end -> then.accept(stop()));
            resume();
            forwarded.holdings().atEnd(this::stop);
        }

        private void resume() {
            timer = vertx.setTimer(deadline.toMillis(), late -> {
                Refusals.tooSlow(request);
                failures.note(forwarded, 408, Refusals.TOO_SLOW);
            });
            request.resume();
        }

        private void take(Buffer part) {
            long limit = forwarded.limits().bodyBytes();
            if (body.length() + part.length() > limit) {
                refuseSize(forwarded);
                return;
            }
            body.appendBuffer(part);
            if (!hasShare && body.length() > SMALL_BYTES) {
                hasShare = true;
                request.pause();
                vertx.cancelTimer(timer);
                long declared = declaredLength(request);
                capacity.withMemory(forwarded, declared < 0 ? limit : Math.min(declared, limit), this::resume);
            }
        }

        /** Lets go of the body, because a connection that stays open remembers its last request. */
        private Buffer stop() {
            vertx.cancelTimer(timer);
            Buffer read = body;
            body = Buffer.buffer(0);
            return read;
        }
    }
}
