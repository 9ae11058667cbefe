package dev.girolane.launcher.chaos;

import dev.girolane.bench.Api;
import dev.girolane.bench.WebhookReceiver;
import dev.girolane.launcher.data.Credentials;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.json.Json;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.servers.DatabaseUrl;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Gathers the evidence. Of the database it reads only the bank's own tables. */
final class Auditor {
    private static final List<Topic> TOPICS = List.of(Topic.PAYMENTS, Topic.REFUNDS, Topic.PAYOUTS, Topic.SCHEDULES);

    private final Credentials credentials;
    private final Api operator;
    private final List<Shop> shops;
    private final List<Club> clubs;
    private final HostileParties parties;
    private final Treasury treasury;
    private final Promises promises;
    private final WebhookReceiver receiver;

    record Sum(String currency, long balance, long available) {}

    record Sums(List<Sum> data) {
        long inEuros(ToLongFunction<Sum> figure) {
            return data.stream()
                    .filter(sum -> sum.currency().equals("EUR"))
                    .mapToLong(figure)
                    .sum();
        }
    }

    record Versioned(long version) {}

    record Published(String id, String subject, Versioned data) {}

    Auditor(
            Credentials credentials,
            Api operator,
            List<Shop> shops,
            List<Club> clubs,
            HostileParties parties,
            Treasury treasury,
            Promises promises,
            WebhookReceiver receiver) {
        this.credentials = credentials;
        this.operator = operator;
        this.shops = shops;
        this.clubs = clubs;
        this.parties = parties;
        this.treasury = treasury;
        this.promises = promises;
        this.receiver = receiver;
    }

    Evidence gather() throws SQLException {
        return new Evidence(
                promises,
                ofAll(shop -> shop.api().all("/v1/payments", PaymentView.class)),
                Stream.of("/v1/refunds", "/v1/payouts")
                        .flatMap(path -> ofAll(shop -> shop.api().all(path, Evidence.Sending.class)).stream())
                        .toList(),
                ofAll(shop -> shop.api().all("/v1/schedules/" + shop.schedule() + "/cycles", CycleView.class)),
                bank(),
                new Evidence.Books(
                        operator.get("/v1/reports/trial-balance").as(Sums.class).inEuros(Sum::balance),
                        treasury.books(),
                        shops.stream()
                                .collect(Collectors.toMap(
                                        Shop::id,
                                        shop -> shop.api()
                                                .get("/v1/balances")
                                                .as(Sums.class)
                                                .inEuros(Sum::available)))),
                events(),
                Set.copyOf(receiver.arrivalNanos().keySet()),
                new Evidence.Attacked(
                        parties.merchantId(),
                        parties.gains(),
                        parties.merchant().get("/v1/balances").as(Sums.class).inEuros(Sum::available),
                        parties.merchant().all("/v1/refunds", RefundView.class)),
                clubs());
    }

    private List<ClubEvidence> clubs() throws SQLException {
        List<ClubEvidence> all = new ArrayList<>();
        try (Connection database = new DatabaseUrl(credentials.databaseUrl()).connect()) {
            for (Club club : clubs) {
                all.add(ClubEvidence.gather(club, database));
            }
        }
        return all;
    }

    private <T> List<T> ofAll(Function<Shop, List<T>> list) {
        return shops.stream().flatMap(shop -> list.apply(shop).stream()).toList();
    }

    private Evidence.Bank bank() throws SQLException {
        try (Connection database = new DatabaseUrl(credentials.databaseUrl()).connect();
                PreparedStatement select = database.prepareStatement("""
                        SELECT balance, number, amount, remittance FROM girolane_sandbox_bank.account JOIN girolane_sandbox_bank.entry USING (iban)
                        WHERE iban = ? AND debit IS NULL AND (counterparty_iban IS NULL OR counterparty_iban <> ALL (?))""")) {
            select.setString(1, treasury.iban().value());
            select.setArray(
                    2,
                    database.createArrayOf(
                            "text",
                            parties.ibans().values().stream().map(Iban::value).toArray()));
            List<Evidence.Entry> entries = new ArrayList<>();
            long balance = 0;
            try (ResultSet row = select.executeQuery()) {
                while (row.next()) {
                    balance = row.getLong("balance");
                    String reference = CreditorReference.findIn(row.getString("remittance")).stream()
                            .map(CreditorReference::value)
                            .findFirst()
                            .orElse("");
                    entries.add(new Evidence.Entry(row.getLong("number"), reference, row.getLong("amount")));
                }
            }
            return new Evidence.Bank(treasury.iban(), balance, entries);
        }
    }

    private List<Evidence.Event> events() {
        Map<String, Object> settings =
                Map.of("bootstrap.servers", credentials.kafka(), "default.api.timeout.ms", 300_000);
        try (KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            List<TopicPartition> partitions = TOPICS.stream()
                    .flatMap(topic -> consumer.partitionsFor(topic.nameIn(Mode.SANDBOX)).stream())
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            Set<Evidence.Event> events = new HashSet<>();
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                consumer.poll(Duration.ofMillis(200)).forEach(message -> {
                    Published event = Json.read(message.value(), Published.class);
                    events.add(new Evidence.Event(
                            event.id(), event.subject(), event.data().version()));
                });
            }
            return List.copyOf(events);
        }
    }
}
