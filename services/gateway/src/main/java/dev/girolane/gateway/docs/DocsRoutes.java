package dev.girolane.gateway.docs;

import static dev.girolane.gateway.proxy.StaticFiles.serve;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.gateway.proxy.Refusals;
import dev.girolane.gateway.proxy.StaticFiles;
import dev.girolane.gateway.route.Addresses;
import dev.girolane.model.json.Json;
import dev.girolane.model.service.Service;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.ext.web.client.WebClient;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** Serves {@code /openapi.json} and {@code /docs}, with no asset from outside. */
@Singleton
final class DocsRoutes {
    private static final Logger LOG = Logger.getLogger(DocsRoutes.class);

    private final Uni<Buffer> document;
    private final String swaggerUi;
    private final String home;

    DocsRoutes(Vertx vertx, Addresses addresses, @ConfigProperty(name = "girolane.swagger-ui-version") String version) {
        WebClient http = WebClient.create(vertx);
        this.swaggerUi = "META-INF/resources/webjars/swagger-ui/" + version + "/";
        this.home = addresses.of(Service.PORTAL).isPresent() ? "/portal" : "/docs";
        this.document = Multi.createFrom()
                .items(Service.values())
                .filter(service -> service.hasApi() && addresses.of(service).isPresent())
                .onItem()
                .transformToUniAndConcatenate(service -> http.getAbs(
                                addresses.of(service).orElseThrow() + "/q/openapi?format=json")
                        .timeout(10_000)
                        .send()
                        .map(response -> Map.entry(service, Json.read(response.bodyAsString(), JsonNode.class))))
                .collect()
                .in(OpenApiMerger::new, (merger, part) -> merger.add(part.getKey(), part.getValue()))
                .map(merger -> Buffer.buffer(merger.merged().toPrettyString() + "\n"))
                .onFailure()
                .invoke(failure -> LOG.warnf("The OpenAPI document cannot be merged: %s", failure))
                .memoize()
                .forFixedDuration(Duration.ofSeconds(5));
    }

    void install(@Observes Router router) {
        router.get("/openapi.json")
                .order(0)
                .handler(http -> document.subscribe()
                        .with(
                                json -> StaticFiles.send(
                                        http.response().putHeader("Content-Type", "application/json"), json),
                                failure -> Refusals.unavailable(http.request())));
        router.get("/").order(0).handler(http -> http.redirect(home));
        serve(router, "/docs", "docs/index.html", "text/html");
        serve(router, "/docs/start.js", "docs/start.js", "text/javascript");
        serve(router, "/docs/swagger-ui-bundle.js", swaggerUi + "swagger-ui-bundle.js", "text/javascript");
        serve(router, "/docs/swagger-ui.css", swaggerUi + "swagger-ui.css", "text/css");
    }
}
