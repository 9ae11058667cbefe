package dev.girolane.gateway.proxy;

import static java.util.Objects.requireNonNull;

import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The files that the gateway serves by itself. */
public final class StaticFiles {
    private StaticFiles() {}

    public static void serve(Router router, String path, String resource, String type) {
        Buffer bytes = Buffer.buffer(read(resource));
        router.get(path)
                .order(0)
                .handler(http -> http.response()
                        .putHeader("Content-Type", type + ";charset=UTF-8")
                        .putHeader("Cache-Control", "max-age=300")
                        .end(bytes));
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
