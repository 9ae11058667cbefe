package dev.girolane.launcher.client;

import dev.girolane.bench.WebhookBench;
import java.net.URI;
import java.util.List;

/** An account's webhook endpoints, through the API. */
public final class WebhookEndpoints implements WebhookBench.Endpoints {
    private static final String PATH = "/v1/webhook-endpoints";

    private final Api account;

    record NewEndpoint(URI url, List<String> events) {}

    record Endpoint(String id) {}

    public WebhookEndpoints(Api account) {
        this.account = account;
    }

    @Override
    public String add(URI url, String eventType) {
        return account.post(PATH, new NewEndpoint(url, List.of(eventType)), Endpoint.class)
                .id();
    }

    @Override
    public void delete(String id) {
        account.delete(PATH + "/" + id);
    }
}
