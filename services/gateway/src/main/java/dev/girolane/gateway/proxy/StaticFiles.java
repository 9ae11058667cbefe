package dev.girolane.gateway.proxy;

import static java.util.Objects.requireNonNull;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The files that the gateway serves by itself. */
public final class StaticFiles {
    private static final int PIECE_BYTES = 32 * 1024;

    private StaticFiles() {}

    public static void serve(Router router, String path, String resource, String type) {
        Buffer bytes = Buffer.buffer(read(resource));
        router.get(path)
                .order(0)
                .handler(http -> send(
                        http.response()
                                .putHeader("Content-Type", type + ";charset=UTF-8")
                                .putHeader("Cache-Control", "max-age=300"),
                        bytes));
    }

    /** Writes at the client's pace. Whatever is written is copied, so many slow readers of a whole file would fill the memory. */
    public static void send(HttpServerResponse response, Buffer bytes) {
        sendFrom(0, response.putHeader("Content-Length", Integer.toString(bytes.length())), bytes);
    }

    private static void sendFrom(int start, HttpServerResponse response, Buffer bytes) {
        int end = start + PIECE_BYTES;
        if (end >= bytes.length()) {
            response.end(bytes.slice(start, bytes.length()));
        } else {
            response.write(bytes.slice(start, end))
                    .onSuccess(written -> Trickle.after(PIECE_BYTES, () -> sendFrom(end, response, bytes)));
        }
    }

    static byte[] read(String resource) {
        try (InputStream content = requireNonNull(
                Thread.currentThread().getContextClassLoader().getResourceAsStream(resource), resource)) {
            return content.readAllBytes();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
