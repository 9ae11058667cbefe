package dev.girolane.gateway.proxy;

import dev.girolane.gateway.route.Limits;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.streams.ReadStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A request's body, passed on at the pace of its reader. Past its limit, or if it stalls, it fails, so the service never sees it end. */
final class BoundedUpload implements ReadStream<Buffer> {
    private static final int LEAST_BYTES_A_CHECK = 64 * 1024;

    private final HttpServerRequest request;
    private final Limits limits;
    private @Nullable Handler<Throwable> onFailure;
    private long bytes;
    private long bytesAtCheck;
    private boolean paused = true;
    private boolean heldUp;

    BoundedUpload(HttpServerRequest request, Limits limits) {
        this.request = request;
        this.limits = limits;
    }

    @Override
    public ReadStream<Buffer> handler(@Nullable Handler<Buffer> reader) {
        if (reader == null) {
            Refusals.drain(request);
        } else {
            request.handler(part -> pass(part, reader));
        }
        return this;
    }

    private void pass(Buffer part, Handler<Buffer> reader) {
        bytes += part.length();
        if (bytes <= limits.bodyBytes()) {
            reader.handle(part);
            return;
        }
        Refusals.tooLarge(request, limits);
        fail("the body is over its limit");
    }

    /** Ends an upload that has brought too little since the last check, unless its reader held it up. */
    void checkPace() {
        boolean stalled = !heldUp && !paused && bytes - bytesAtCheck < LEAST_BYTES_A_CHECK;
        bytesAtCheck = bytes;
        heldUp = paused;
        if (stalled && !request.isEnded() && !request.response().ended()) {
            Refusals.tooSlow(request);
            fail("the body has stalled");
        }
    }

    private void fail(String why) {
        if (onFailure != null) {
            onFailure.handle(new IOException(why));
        }
    }

    @Override
    public ReadStream<Buffer> exceptionHandler(@Nullable Handler<Throwable> handler) {
        onFailure = handler;
        request.exceptionHandler(handler);
        return this;
    }

    @Override
    public ReadStream<Buffer> endHandler(@Nullable Handler<Void> handler) {
        if (!request.isEnded()) {
            request.endHandler(handler);
        }
        return this;
    }

    @Override
    public ReadStream<Buffer> pause() {
        paused = true;
        heldUp = true;
        request.pause();
        return this;
    }

    @Override
    public ReadStream<Buffer> resume() {
        paused = false;
        request.resume();
        return this;
    }

    @Override
    public ReadStream<Buffer> fetch(long amount) {
        paused = false;
        request.fetch(amount);
        return this;
    }
}
