package dev.girolane.bench;

import dev.girolane.events.CloudEvent;
import dev.girolane.events.Mode;
import dev.girolane.events.TraceParent;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.EventId;
import dev.girolane.events.json.Json;
import dev.girolane.events.payment.PaymentView;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Has pgbench write what creating a payment writes: the same three rows, in one statement, into tables with the same indexes. */
final class Pgbench {
    private static final Pattern RATE = Pattern.compile("tps = ([0-9.]+)");
    private static final List<String> TABLES = List.of("payment", "outbox", "idempotency_key");
    private static final String SCRIPT = """
            \\set n random(1, 9000000000000000000)
            WITH id AS (SELECT 'pay_' || (extract(epoch FROM now()) * 1000000)::bigint || left(:n::text, 15) AS id),
            p AS (INSERT INTO girolane_bench.payment (id, account_id, mode, amount, currency, reference, transfer_reference,
                    collection_account_id, expires_at, created_at, details)
                  SELECT id, :account, 'sandbox', 4500, 'EUR', 'bench', 'RF' || :n::text, :collection,
                    now() + interval '7 days', now(), :details::json FROM id),
            o AS (INSERT INTO girolane_bench.outbox (topic, key, payload, created_at)
                  SELECT 'girolane.sandbox.payments.v1', id, :event, now() FROM id)
            INSERT INTO girolane_bench.idempotency_key (account_id, mode, key, fingerprint, status, body, created_at)
            VALUES (:account, 'sandbox', md5(:n::text), :fingerprint, 201, :answer, now());
            """;

    private final Path program;
    private final DatabaseUrl database;

    Pgbench(Path program, DatabaseUrl database) {
        this.program = program;
        this.database = database;
    }

    /** Transactions a second, with rows like those of the account's payments. */
    double run(AccountId account, int connections, Duration length) throws SQLException, IOException {
        Path script = Files.writeString(Files.createTempFile("girolane-bench", ".sql"), SCRIPT);
        try (Connection connection = database.connect();
                Statement sql = connection.createStatement()) {
            sql.execute("DROP SCHEMA IF EXISTS girolane_bench CASCADE; CREATE SCHEMA girolane_bench");
            for (String table : TABLES) {
                sql.execute("CREATE TABLE girolane_bench.%1$s (LIKE girolane_collections.%1$s INCLUDING ALL)"
                        .formatted(table));
            }
            List<String> command = new ArrayList<>(List.of(
                    program.toString(),
                    "--no-vacuum",
                    "--protocol=prepared",
                    "--jobs=2",
                    "--client=" + connections,
                    "--time=" + length.toSeconds(),
                    "--file=" + script));
            command.addAll(variables(connection, account));
            command.add(database.uri().toString());
            Matcher rate = RATE.matcher(Programs.run(command));
            sql.execute("DROP SCHEMA girolane_bench CASCADE");
            return Double.parseDouble(rate.results().findFirst().orElseThrow().group(1));
        } finally {
            Files.delete(script);
        }
    }

    private static List<String> variables(Connection connection, AccountId account) throws SQLException {
        try (PreparedStatement select = connection.prepareStatement("""
                SELECT details::text, collection_account_id, fingerprint, body
                FROM girolane_collections.payment JOIN girolane_collections.idempotency_key USING (account_id)
                WHERE account_id = ? LIMIT 1""")) {
            select.setString(1, account.value());
            try (ResultSet row = select.executeQuery()) {
                row.next();
                PaymentView payment = Json.read(row.getString("body"), PaymentView.class);
                String event = Json.write(new CloudEvent<>(
                        "1.0",
                        EventId.next(payment.createdAt()),
                        "/girolane/collections",
                        "payment.created",
                        payment.id().value(),
                        payment.createdAt(),
                        "application/json",
                        account,
                        Mode.SANDBOX,
                        TraceParent.start(),
                        payment));
                return Stream.of(
                                "account=" + account,
                                "details=" + row.getString("details"),
                                "collection=" + row.getString("collection_account_id"),
                                "fingerprint=" + row.getString("fingerprint"),
                                "answer=" + row.getString("body"),
                                "event=" + event)
                        .map(variable -> "--define=" + variable)
                        .toList();
            }
        }
    }
}
