package dev.girolane.acceptance.webhooks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.webhooks.ReadModel.Difference;
import dev.girolane.acceptance.webhooks.ReadModel.Held;
import dev.girolane.model.catalogue.ObjectKind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Runs late, and so compares the objects of every other test too. */
@Order(Integer.MAX_VALUE - 1)
class ReadModelIT {
    private static final Duration TO_CATCH_UP = Duration.ofSeconds(40);

    private final ExecutorService readers = Executors.newFixedThreadPool(6);

    @AfterEach
    void stopReading() {
        readers.shutdownNow();
    }

    @Test
    void everyKindInTheCatalogueIsCompared() {
        assertThat(Stream.of(Listing.OF_EACH_ACCOUNT.keySet(), Listing.OF_THE_OPERATOR.keySet(), Listing.OF_A_PARENT)
                        .flatMap(Set::stream))
                .containsExactlyInAnyOrderElementsOf(ObjectKind.published().stream()
                        .map(ObjectKind::wireName)
                        .toList());
    }

    @Test
    void aReadModelBuiltFromKafkaEqualsTheApi() {
        Merchant merchant = Merchant.open();
        String payment = merchant.createPayment();
        merchant.pay(payment, "approve");
        merchant.awaitStatus(payment, "settled");

        Map<String, Held> shown = everythingListed();
        ReadModel model = ReadModel.fromKafka();
        shown.putAll(read(model.objects().values().stream()
                .map(Held::listing)
                .filter(listing -> listing.kind().equals("consent"))
                .toList()));
        Set<String> ids = new HashSet<>(shown.keySet());
        ids.addAll(model.objects().keySet());
        assertThat(ids).contains(merchant.id(), payment);
        List<Difference> differences = new ArrayList<>(compare(ids, shown, model));

        // What was changing is read again, until both sides have the same version.
        Platform.eventually().atMost(TO_CATCH_UP).untilAsserted(() -> {
            List<Difference> passing =
                    differences.stream().filter(one -> !one.lasting()).toList();
            if (!passing.isEmpty()) {
                differences.removeIf(one -> !one.lasting());
                differences.addAll(compare(
                        passing.stream().map(Difference::id).collect(Collectors.toSet()),
                        read(passing.stream()
                                .map(Difference::listing)
                                .distinct()
                                .toList()),
                        ReadModel.fromKafka()));
            }
            assertThat(differences).filteredOn(one -> !one.lasting()).isEmpty();
        });
        assertThat(differences).isEmpty();
    }

    private Map<String, Held> everythingListed() {
        List<Listing> listings = new ArrayList<>();
        List<JsonNode> accounts = new Listing("account", true, null, null).read();
        for (boolean live : List.of(true, false)) {
            Listing.OF_THE_OPERATOR.keySet().forEach(kind -> listings.add(new Listing(kind, live, null, null)));
            for (JsonNode account : accounts) {
                Listing.OF_EACH_ACCOUNT
                        .keySet()
                        .forEach(kind -> listings.add(
                                new Listing(kind, live, account.get("id").asText(), null)));
            }
        }
        Map<String, Held> shown = read(listings);
        shown.putAll(read(shown.values().stream()
                .filter(one -> one.listing().kind().equals("schedule"))
                .map(one -> new Listing(
                        "cycle",
                        one.listing().live(),
                        one.listing().account(),
                        one.data().get("id").asText()))
                .toList()));
        return shown;
    }

    private Map<String, Held> read(List<Listing> listings) {
        List<CompletableFuture<List<Held>>> reading = listings.stream()
                .map(listing -> CompletableFuture.supplyAsync(
                        () -> listing.read().stream()
                                .map(data -> new Held(listing, data))
                                .toList(),
                        readers))
                .toList();
        Map<String, Held> shown = new HashMap<>();
        reading.forEach(list ->
                list.join().forEach(one -> shown.put(one.data().get("id").asText(), one)));
        return shown;
    }

    private static List<Difference> compare(Collection<String> ids, Map<String, Held> shown, ReadModel model) {
        return ids.stream().flatMap(id -> model.compare(id, shown.get(id))).toList();
    }
}
