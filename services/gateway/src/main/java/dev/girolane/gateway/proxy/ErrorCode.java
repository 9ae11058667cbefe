package dev.girolane.gateway.proxy;

import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.streams.ReadStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Picks the code out of an error's body as it passes. Only a single word counts, so nothing that a caller sent is kept. */
final class ErrorCode implements ReadStream<Buffer> {
    private static final int LOOKED_AT_BYTES = 2_048;
    private static final Pattern CODE = Pattern.compile("\"(?:code|error)\"\\s*:\\s*\"([A-Za-z_.]{1,64})\"");

    private final ReadStream<Buffer> body;
    private final Buffer start = Buffer.buffer();

    ErrorCode(ReadStream<Buffer> body) {
        this.body = body;
    }

    @Nullable
    String found() {
        Matcher code = CODE.matcher(start.toString());
        return code.find() ? code.group(1) : null;
    }

    @Override
    public ReadStream<Buffer> handler(@Nullable Handler<Buffer> reader) {
        body.handler(
                reader == null
                        ? null
                        : part -> {
                            start.appendBuffer(part, 0, Math.min(part.length(), LOOKED_AT_BYTES - start.length()));
                            reader.handle(part);
                        });
        return this;
    }

    @Override
    public ReadStream<Buffer> exceptionHandler(@Nullable Handler<Throwable> handler) {
        body.exceptionHandler(handler);
        return this;
    }

    @Override
    public ReadStream<Buffer> endHandler(@Nullable Handler<Void> handler) {
        body.endHandler(handler);
        return this;
    }

    @Override
    public ReadStream<Buffer> pause() {
        body.pause();
        return this;
    }

    @Override
    public ReadStream<Buffer> resume() {
        body.resume();
        return this;
    }

    @Override
    public ReadStream<Buffer> fetch(long amount) {
        body.fetch(amount);
        return this;
    }
}
