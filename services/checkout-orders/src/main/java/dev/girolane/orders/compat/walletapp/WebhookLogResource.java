package dev.girolane.orders.compat.walletapp;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.orders.peer.OnBehalf;
import dev.girolane.orders.peer.WebhooksClient;
import dev.girolane.orders.peer.WebhooksClient.Delivery;
import dev.girolane.orders.shop.ShopOrders;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.paging.Page;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jboss.resteasy.reactive.RestPath;

@Path("/v1/shop-orders")
@Tag(name = "Shop orders")
@Produces(MediaType.APPLICATION_JSON)
public class WebhookLogResource {
    private final ShopWebhooks hooks;
    private final ShopOrders orders;
    private final WebhooksClient webhooks;
    private final Database database;

    WebhookLogResource(ShopWebhooks hooks, ShopOrders orders, @RestClient WebhooksClient webhooks, Database database) {
        this.hooks = hooks;
        this.orders = orders;
        this.webhooks = webhooks;
        this.database = database;
    }

    @GET
    @Path("/{id}/webhook-logs")
    @RequiresScope(Scope.WEBHOOKS_READ)
    @Operation(summary = "List the calls of the shop's webhook about one order")
    public Uni<Page<Delivery>> listShopOrderWebhookLogs(@Context Call call, @RestPath String id) {
        return Problems.relayed(orders.get(call.caller(), id)
                .chain(order -> hooks.find(database, order.shopId()))
                .chain(found -> found.map(hook -> webhooks.deliveries(
                                OnBehalf.token(call), hook.endpoint(), id, ShopWebhookResource.MOST_DELIVERIES))
                        .orElseGet(() -> Steps.just(Page.whole(List.of())))));
    }
}
