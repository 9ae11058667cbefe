package dev.girolane.bench.ratios;

import dev.girolane.bench.WebhookReceiver;
import dev.girolane.model.id.AccountId;
import dev.girolane.servers.DatabaseUrl;
import java.net.URI;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/**
 * @param merchants each with a webhook endpoint for {@code payment.settled} at the receiver
 * @param processes by their names
 */
public record Installation(
        URI baseUrl,
        DatabaseUrl database,
        List<Merchant> merchants,
        WebhookReceiver receiver,
        Map<String, ProcessHandle> processes) {
    /** @param key for the sandbox, with the rate limit out of the way */
    public record Merchant(AccountId id, String key) {}

    long count(String query, Object... parameters) throws SQLException {
        try (Connection connection = database.connect();
                PreparedStatement select = connection.prepareStatement(query)) {
            for (int i = 0; i < parameters.length; i++) {
                select.setObject(i + 1, parameters[i]);
            }
            try (ResultSet row = select.executeQuery()) {
                row.next();
                return row.getLong(1);
            }
        }
    }

    String[] accounts() {
        return merchants.stream().map(merchant -> merchant.id().value()).toArray(String[]::new);
    }
}
