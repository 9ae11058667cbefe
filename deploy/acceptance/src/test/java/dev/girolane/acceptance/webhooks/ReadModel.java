package dev.girolane.acceptance.webhooks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.model.catalogue.ObjectKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a subscriber holds after keeping the highest version of each object, as docs/events.md says. */
record ReadModel(Map<String, Held> objects) {
    private static final Map<String, Set<String>> LEFT_OUT = Map.ofEntries(
            Map.entry("payment", Set.of("payer", "customer")),
            Map.entry("refund", Set.of("destination")),
            Map.entry("payout", Set.of("destination")),
            Map.entry("customer", Set.of("name", "email", "phone", "address", "vat_id")),
            Map.entry(
                    "mandate",
                    Set.of(
                            "holder",
                            "iban",
                            "bic",
                            "address",
                            "last_used_on",
                            "expires_on",
                            "approval_url",
                            "approval_expires_at",
                            "manage_url",
                            "evidence",
                            "amendments")),
            Map.entry("schedule", Set.of("customer", "customer_url")),
            Map.entry("shop_order", Set.of("customer")),
            Map.entry("partner_order", Set.of("customer")),
            Map.entry("promotion_code", Set.of("code")),
            Map.entry("journal_entry", Set.of("reason", "author")),
            Map.entry("financed_order", Set.of("applicant", "signed_by")));

    /** The API shows these in another form, with only some of their fields. */
    private static final Map<String, Set<String>> IN_COMMON = Map.of(
            "consent",
            Set.of("id", "status", "recurring", "valid_until", "frequency_per_day"),
            "collection_account",
            Set.of("id", "account_id", "status", "currency", "active"),
            "feed_consent",
            Set.of("id", "currency"));

    record Held(Listing listing, JsonNode data) {
        long version() {
            return data.path("version").asLong();
        }
    }

    /** @param lasting whether no later event can mend it */
    record Difference(String id, Listing listing, boolean lasting, String what) {}

    static ReadModel fromKafka() {
        Map<String, Held> objects = new HashMap<>();
        PublicTopics.each((topic, event) -> {
            String kind =
                    ObjectKind.of(event.get("type").asText()).orElseThrow().wireName();
            if (kind.equals("ledger_transaction")) {
                Listing.sortEntries(event.withObjectProperty("data"));
            }
            objects.merge(
                    event.get("subject").asText(),
                    new Held(Listing.of(kind, event), event.get("data")),
                    (held, next) -> next.version() > held.version() ? next : held);
        });
        return new ReadModel(objects);
    }

    /** @param shown absent when the API does not list it */
    Stream<Difference> compare(String id, @Nullable Held shown) {
        Held held = objects.get(id);
        if (held == null) {
            return Stream.ofNullable(shown).map(one -> new Difference(id, one.listing(), false, "is not on Kafka"));
        }
        if (shown == null) {
            return Stream.of(new Difference(id, held.listing(), false, "is not in the API"));
        }
        String kind = held.listing().kind();
        boolean versioned = !IN_COMMON.containsKey(kind);
        if (versioned && held.version() != shown.version()) {
            return Stream.of(new Difference(
                    id,
                    held.listing(),
                    false,
                    "has version " + held.version() + " on Kafka and " + shown.version() + " in the API"));
        }
        ObjectNode expected = shown.data().deepCopy();
        LEFT_OUT.getOrDefault(kind, Set.of()).forEach(expected::putNull);
        List<String> fields = (versioned
                        ? Stream.of(expected, held.data())
                                .flatMap(JsonNode::propertyStream)
                                .map(Map.Entry::getKey)
                        : IN_COMMON.get(kind).stream())
                .distinct()
                .toList();
        return fields.stream()
                .filter(field -> !expected.path(field).equals(held.data().path(field)))
                .map(field -> new Difference(
                        id,
                        held.listing(),
                        versioned,
                        "has " + field + " " + held.data().get(field) + " on Kafka and " + expected.get(field)
                                + " in the API, at version " + held.version()));
    }
}
