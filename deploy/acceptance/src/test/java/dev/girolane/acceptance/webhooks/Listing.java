package dev.girolane.acceptance.webhooks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.model.json.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the API shows objects of one kind.
 *
 * @param account that the operator acts for; absent for what it sees of everyone
 * @param parent a cycle's schedule, or a consent itself, since consents have no list
 */
record Listing(
        String kind,
        boolean live,
        @Nullable String account,
        @Nullable String parent) {
    static final Map<String, String> OF_EACH_ACCOUNT = Map.of(
            "payment",
            "/v1/payments",
            "refund",
            "/v1/refunds",
            "payout",
            "/v1/payouts",
            "customer",
            "/v1/customers",
            "mandate",
            "/v1/mandates",
            "collection_account",
            "/v1/collection-accounts",
            "schedule",
            "/v1/schedules",
            "shop_order",
            "/v1/shop-orders",
            "promotion_code",
            "/v1/promotion-codes",
            "financed_order",
            "/v1/financed-orders");

    static final Map<String, String> OF_THE_OPERATOR = Map.of(
            "account",
            "/v1/accounts",
            "partner_order",
            "/v1/partner-orders",
            "partner_invoice",
            "/v1/partner-invoices",
            "ledger_transaction",
            "/v1/ledger-entries",
            "journal_entry",
            "/v1/journal-entries",
            "fee_bill",
            "/v1/fee-bills",
            "feed_consent",
            "/v1/collection-accounts");

    static final Set<String> OF_A_PARENT = Set.of("cycle", "consent");

    private static final Map<String, String> CONSENT_STATUSES = Map.of(
            "partiallyAuthorised", "partially_authorised", "revokedByPsu", "revoked", "terminatedByTpp", "terminated");

    static Listing of(String kind, JsonNode event) {
        JsonNode data = event.get("data");
        return new Listing(
                kind,
                event.get("mode").asText().equals("live"),
                OF_THE_OPERATOR.containsKey(kind)
                        ? null
                        : data.path("account_id").textValue(),
                OF_A_PARENT.contains(kind)
                        ? data.get(kind.equals("cycle") ? "schedule_id" : "id").asText()
                        : null);
    }

    /** In the form that events have. */
    List<JsonNode> read() {
        return switch (kind) {
            case "cycle" -> pages("/v1/schedules/" + parent + "/cycles");
            case "consent" -> List.of(consent());
            case "ledger_transaction" -> transactions(pages(OF_THE_OPERATOR.get(kind)));
            default -> pages(OF_EACH_ACCOUNT.getOrDefault(kind, OF_THE_OPERATOR.get(kind)));
        };
    }

    /** The API gives a transaction's entries no order. */
    static void sortEntries(ObjectNode transaction) {
        List<JsonNode> entries = transaction
                .get("entries")
                .valueStream()
                .sorted(Comparator.comparing(entry -> Stream.of("account", "owner", "amount", "purpose")
                        .map(entry::get)
                        .toList()
                        .toString()))
                .toList();
        transaction.putArray("entries").addAll(entries);
    }

    private JsonNode consent() {
        JsonNode shown = get("/psd2/consent/v1/consents/" + parent);
        String status = shown.get("consentStatus").asText();
        ObjectNode consent = Json.MAPPER
                .createObjectNode()
                .put("id", parent)
                .put("status", CONSENT_STATUSES.getOrDefault(status, status));
        consent.set("recurring", shown.get("recurringIndicator"));
        consent.set("valid_until", shown.get("validUntil"));
        consent.set("frequency_per_day", shown.get("frequencyPerDay"));
        return consent;
    }

    private static List<JsonNode> transactions(List<JsonNode> entries) {
        Map<String, ObjectNode> transactions = new LinkedHashMap<>();
        for (JsonNode entry : entries) {
            ObjectNode transaction = transactions.computeIfAbsent(
                    entry.get("transaction_id").asText(),
                    id -> entry.<ObjectNode>deepCopy()
                            .retain("kind", "currency", "payment_id", "outbound_id", "booking_date", "posted_at")
                            .put("id", id)
                            .put("version", 1));
            transaction
                    .withArrayProperty("entries")
                    .add(entry.<ObjectNode>deepCopy()
                            .retain("owner", "amount", "purpose")
                            .<ObjectNode>set("account", entry.get("ledger_account")));
        }
        transactions.values().forEach(Listing::sortEntries);
        return List.copyOf(transactions.values());
    }

    private List<JsonNode> pages(String path) {
        List<JsonNode> all = new ArrayList<>();
        JsonNode page;
        do {
            page = get(path + "?limit=200" + (kind.equals("customer") ? "&all=true" : "")
                    + (kind.equals("collection_account") && account != null ? "&account_id=" + account : "")
                    + (all.isEmpty()
                            ? ""
                            : "&after=" + all.get(all.size() - 1).get("id").asText()));
            page.get("data").forEach(all::add);
        } while (page.get("has_more").asBoolean());
        return all;
    }

    private JsonNode get(String path) {
        Client operator = (live ? Platform.liveOperator() : Platform.operator())
                .with("X-Request-ID", UUID.randomUUID().toString());
        Client client = account == null ? operator : operator.with("Girolane-Account", account);
        Reply reply = Platform.eventually().until(() -> client.get(path), answer -> answer.status() != 429);
        return reply.expect(200);
    }
}
