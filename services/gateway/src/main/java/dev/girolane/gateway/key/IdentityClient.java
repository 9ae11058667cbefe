package dev.girolane.gateway.key;

import dev.girolane.events.json.Json;
import dev.girolane.runtime.KeyExchange;
import dev.girolane.runtime.Platform;
import dev.girolane.runtime.ProblemBody;
import dev.girolane.runtime.ServiceCredential;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.client.WebClientOptions;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.core.buffer.Buffer;
import io.vertx.mutiny.ext.web.client.WebClient;
import jakarta.inject.Singleton;

/** Asks `identity` about one key. */
@Singleton
final class IdentityClient {
    private final WebClient http;
    private final String url;
    private final String authorization;

    IdentityClient(Vertx vertx, Platform platform, ServiceCredential credential) {
        this.http = WebClient.create(
                vertx,
                new WebClientOptions()
                        .setConnectTimeout(1_000)
                        .setMaxPoolSize(8)
                        .setMaxWaitQueueSize(2_000));
        this.url = platform.identityUrl() + KeyExchange.PATH;
        this.authorization = credential.basic();
    }

    Uni<KeyCheck> check(KeyExchange.Request request) {
        return http.postAbs(url)
                .putHeader("Authorization", authorization)
                .putHeader("Content-Type", "application/json")
                .timeout(8_000)
                .sendBuffer(Buffer.buffer(Json.write(request)))
                .map(response -> read(response.statusCode(), response.bodyAsString()))
                .onFailure()
                .recoverWithItem(KeyCheck.Refused.UNKNOWN);
    }

    private static KeyCheck read(int status, String body) {
        if (status == 200) {
            return new KeyCheck.Granted(Json.read(body, KeyExchange.Grant.class));
        }
        return switch (Json.read(body, ProblemBody.class).code()) {
            case KeyExchange.UNKNOWN_KEY -> KeyCheck.Refused.NO_IDENTITY;
            case KeyExchange.CANNOT_ACT -> KeyCheck.Refused.CANNOT_ACT;
            default -> KeyCheck.Refused.UNKNOWN;
        };
    }
}
