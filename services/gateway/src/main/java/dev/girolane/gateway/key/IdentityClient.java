package dev.girolane.gateway.key;

import dev.girolane.model.json.Json;
import dev.girolane.runtime.FailedRequest;
import dev.girolane.runtime.KeyExchange;
import dev.girolane.runtime.Platform;
import dev.girolane.runtime.ProblemBody;
import dev.girolane.runtime.ServiceCredential;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.client.WebClientOptions;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.core.buffer.Buffer;
import io.vertx.mutiny.ext.web.client.HttpRequest;
import io.vertx.mutiny.ext.web.client.HttpResponse;
import io.vertx.mutiny.ext.web.client.WebClient;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Calls `identity`. Each kind of call has connections of its own, so that none waits behind another. */
@Singleton
public final class IdentityClient {
    private static final int TIMEOUT_MILLIS = 8_000;

    private final WebClient forLikely;
    private final WebClient forDoubtful;
    private final WebClient background;
    private final String url;
    private final String authorization;

    IdentityClient(Vertx vertx, Platform platform, ServiceCredential credential) {
        this.forLikely = client(vertx, 8);
        this.forDoubtful = client(vertx, 2);
        this.background = client(vertx, 2);
        this.url = platform.identityUrl();
        this.authorization = credential.basic();
    }

    /** @param likely whether there is reason to think the credential good */
    Uni<KeyCheck> check(KeyExchange.Request request, boolean likely) {
        return post(likely ? forLikely : forDoubtful, KeyExchange.PATH, request)
                .map(response -> read(response.statusCode(), response.bodyAsString()))
                .onFailure()
                .recoverWithItem(KeyCheck.Refused.UNKNOWN);
    }

    Uni<KeyExchange.Changes> changesSince(@Nullable String cursor) {
        return signed(background.getAbs(url + KeyExchange.CHANGES_PATH + (cursor == null ? "" : "?since=" + cursor)))
                .send()
                .invoke(IdentityClient::requireSuccess)
                .map(response -> Json.read(response.bodyAsString(), KeyExchange.Changes.class));
    }

    public Uni<Void> report(FailedRequest.Batch batch) {
        return post(background, FailedRequest.PATH, batch)
                .invoke(IdentityClient::requireSuccess)
                .replaceWithVoid();
    }

    private Uni<HttpResponse<Buffer>> post(WebClient client, String path, Record body) {
        return signed(client.postAbs(url + path))
                .putHeader("Content-Type", "application/json")
                .sendBuffer(Buffer.buffer(Json.write(body)));
    }

    private HttpRequest<Buffer> signed(HttpRequest<Buffer> request) {
        return request.putHeader("Authorization", authorization).timeout(TIMEOUT_MILLIS);
    }

    private static void requireSuccess(HttpResponse<Buffer> response) {
        if (response.statusCode() / 100 != 2) {
            throw new IllegalStateException("identity answered " + response.statusCode());
        }
    }

    private static WebClient client(Vertx vertx, int connections) {
        return WebClient.create(
                vertx,
                new WebClientOptions()
                        .setConnectTimeout(1_000)
                        .setMaxPoolSize(connections)
                        .setMaxWaitQueueSize(2_000));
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
