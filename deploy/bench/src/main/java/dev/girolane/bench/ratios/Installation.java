package dev.girolane.bench.ratios;

import dev.girolane.bench.Sql;
import dev.girolane.bench.Target;
import dev.girolane.bench.WebhookReceiver;
import dev.girolane.servers.DatabaseUrl;
import java.net.URI;
import java.util.List;
import java.util.Map;

/**
 * @param merchants each with a webhook endpoint for {@code payment.settled} at the receiver
 * @param processes by their names
 */
public record Installation(
        URI baseUrl,
        DatabaseUrl database,
        List<Target> merchants,
        WebhookReceiver receiver,
        Map<String, ProcessHandle> processes) {
    long count(String query, Object... parameters) {
        return Sql.countIn(database, query, parameters);
    }

    String[] accounts() {
        return merchants.stream().map(merchant -> merchant.account().value()).toArray(String[]::new);
    }
}
