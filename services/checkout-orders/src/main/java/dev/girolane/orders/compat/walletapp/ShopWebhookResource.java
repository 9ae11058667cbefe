package dev.girolane.orders.compat.walletapp;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.order.CatalogueId;
import dev.girolane.orders.catalogue.Entries;
import dev.girolane.orders.catalogue.EntryType;
import dev.girolane.orders.compat.walletapp.ShopWebhooks.Hook;
import dev.girolane.orders.peer.OnBehalf;
import dev.girolane.orders.peer.WebhooksClient;
import dev.girolane.orders.peer.WebhooksClient.Endpoint;
import dev.girolane.runtime.Digests;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/shops")
@Tag(name = "Shop orders")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ShopWebhookResource {
    static final int MOST_DELIVERIES = 200;

    private final ShopWebhooks hooks;
    private final WebhooksClient webhooks;
    private final Database database;

    public record NewShopWebhook(
            @Schema(examples = "https://shop.example/hook") @NotNull @WebUrl
            String webhookUrl,

            @Schema(description = "True by default.") @Nullable
            Boolean isActive)
            implements RequestBody {}

    public record ShopWebhook(
            @Schema(description = "Only in the answer that creates it.") @Nullable
            String webhookKey,

            String webhookUrl,

            @Schema(description = "This URL has answered a call with 2xx.")
            boolean isValidated,

            boolean isActive,

            @Schema(description = "Its webhook endpoint, which can be tested and whose secret can be rotated.")
            String endpointId) {
        @Override
        public String toString() {
            return "ShopWebhook[" + endpointId + "]";
        }
    }

    ShopWebhookResource(ShopWebhooks hooks, @RestClient WebhooksClient webhooks, Database database) {
        this.hooks = hooks;
        this.webhooks = webhooks;
        this.database = database;
    }

    @PUT
    @Path("/{id}/webhook")
    @RequiresScope(Scope.WEBHOOKS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Set a shop's webhook")
    public Uni<ShopWebhook> setShopWebhook(@Context Call call, @RestPath String id, NewShopWebhook request) {
        String token = OnBehalf.token(call);
        CatalogueId shop = new CatalogueId(id);
        String url = request.webhookUrl().strip();
        boolean active = requireNonNullElse(request.isActive(), true);
        return Problems.relayed(hookOf(call, id)
                .chain(known -> known.map(hook -> webhooks.move(token, hook.endpoint(), new WebhooksClient.NewUrl(url))
                                .onFailure(Problems::isUnknownToService)
                                .recoverWithUni(() -> add(token, hook.endpoint(), url)))
                        .orElseGet(() -> add(token, id, url)))
                .chain(endpoint ->
                        active && !isRunning(endpoint) ? webhooks.resume(token, endpoint.id()) : Steps.just(endpoint))
                .chain(endpoint -> hooks.set(database, shop, endpoint.id(), url, active)
                        .chain(hook -> view(token, shop, hook, endpoint))));
    }

    @GET
    @Path("/{id}/webhook")
    @RequiresScope(Scope.WEBHOOKS_READ)
    @Operation(summary = "Read a shop's webhook")
    public Uni<ShopWebhook> getShopWebhook(@Context Call call, @RestPath String id) {
        String token = OnBehalf.token(call);
        return Problems.relayed(hookOf(call, id)
                .map(found -> found.orElseThrow(() -> Problem.notFound("shop webhook")))
                .chain(hook -> webhooks.get(token, hook.endpoint())
                        .chain(endpoint -> view(token, new CatalogueId(id), hook, endpoint))));
    }

    private Uni<Optional<Hook>> hookOf(Call call, String shop) {
        return Entries.get(EntryType.SHOP, call.caller(), shop).chain(own -> hooks.find(database, own.id()));
    }

    /** The key makes a request that was cut short find the endpoint that it made. */
    private Uni<Endpoint> add(String token, String occasion, String url) {
        return webhooks.add(
                token, occasion + "-" + Digests.sha256(url), new WebhooksClient.NewEndpoint(url, ShopWebhooks.FORMAT));
    }

    private Uni<ShopWebhook> view(String token, CatalogueId shop, Hook hook, Endpoint endpoint) {
        Uni<Boolean> validated = hook.validated()
                ? Steps.just(true)
                : webhooks.deliveries(token, hook.endpoint(), null, MOST_DELIVERIES)
                        .map(page -> page.data().stream()
                                .flatMap(delivery -> delivery.attempts().stream())
                                .anyMatch(attempt -> attempt.startedAt().isAfter(hook.urlSetAt())
                                        && requireNonNullElse(attempt.responseStatus(), 0) / 100 == 2))
                        .call(answered -> answered ? hooks.markValidated(database, shop, hook) : Steps.done());
        return validated.map(answered -> new ShopWebhook(
                endpoint.secret(),
                requireNonNullElse(endpoint.url(), hook.url()),
                answered,
                hook.active() && isRunning(endpoint),
                endpoint.id()));
    }

    private static boolean isRunning(Endpoint endpoint) {
        return endpoint.status().equals("active");
    }
}
