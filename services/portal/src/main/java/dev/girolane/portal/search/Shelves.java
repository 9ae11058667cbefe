package dev.girolane.portal.search;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.page.Frame;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** For each kind of id, the lists that may hold it and the page that shows it. */
@Singleton
final class Shelves {
    private final Api api;
    private final Frame frame;

    /**
     * @param kind a constant that says what it holds
     * @param page under {@code /portal}. {@code {id}} is the object's id, and {@code {after}} starts a list with it.
     */
    record Shelf(String kind, Route list, String page) {
        String pageOf(String id) {
            return "/portal/"
                    + page.replace("{id}", id)
                            .replace(
                                    "{after}",
                                    "after="
                                            + Objects.toString(
                                                    IdStart.parse(id)
                                                            .map(IdStart::upperBound)
                                                            .orElse(null),
                                                    ""));
        }
    }

    Shelves(Api api, Frame frame) {
        this.api = api;
        this.frame = frame;
    }

    List<Shelf> of(String prefix) {
        return switch (prefix) {
            case "pay" -> one("payment", api.at("payments"), "payments/{id}");
            case "cus" -> frame.isOperator() ? List.of() : one("customer", api.at("customers"), "customers/{id}");
            case "coll" -> one("collection_account", api.at("collection-accounts"), "collection-accounts/{id}");
            case "stm" -> one("statement", api.at("statements"), "statements/{id}");
            case "bat" -> one("batch", api.at("outbound-batches"), "batches/{id}");
            case "dbt" -> one("batch", api.at("debit-batches"), "debits/batches/{id}");
            case "mdt" -> frame.isOperator() ? List.of() : one("mandate", api.at("mandates"), "mandates/{id}");
            case "une" ->
                Stream.of("open", "assigned", "returned", "reversed", "withdrawn")
                        .map(status -> new Shelf(
                                "unmatched_entry",
                                api.at("unmatched-entries").with("status", status),
                                "unmatched?status=" + status + "&{after}"))
                        .toList();
            case "re" -> one("refund", api.at("refunds"), "refunds?{after}");
            case "po" -> one("payout", api.at("payouts"), "payouts/{id}");
            case "sch" -> one("schedule", api.at("schedules"), "schedules/{id}");
            case "ord" -> one("order", api.at("shop-orders"), "orders/{id}");
            case "pord" -> one("order", api.at("partner-orders"), "partner-orders?{after}");
            case "inv" -> one("invoice", api.at("partner-invoices"), "invoices/{id}");
            case "prod" -> one("product", api.at("products"), "catalogue?{after}");
            case "shop" -> one("shop", api.at("shops"), "catalogue#{id}");
            case "promo" -> one("promotion", api.at("promotions"), "promotions/{id}");
            case "code" -> one("promotion_code", api.at("promotion-codes"), "promotions?{after}#codes");
            case "scan" -> one("scanner", api.at("scanners"), "promotions/scanners/{id}");
            case "loc" -> one("location", api.at("locations"), "promotions#{id}");
            case "acct" ->
                one(
                        "account",
                        api.shared("accounts"),
                        frame.isOperator() || frame.isReseller() ? "accounts/{id}" : "business");
            case "user" -> one("user", api.shared("users"), "team?{after}");
            case "key" -> one("api_key", api.at("accounts", frame.accountId(), "api-keys"), "keys?{after}");
            case "client" -> one("oauth_client", api.at("oauth-clients"), "clients?{after}");
            case "we" -> one("webhook_endpoint", api.at("webhook-endpoints"), "webhooks/{id}");
            case "whd" -> one("webhook_delivery", api.at("webhook-deliveries"), "webhooks/deliveries/{id}");
            case "evt" -> one("event", api.at("events"), "webhooks?event_id={id}");
            case "req" -> one("request", api.at("request-logs"), "requests?request_id={id}");
            case "aud" -> one("audit_entry", api.shared("audit-log"), "audit?{after}");
            default ->
                frame.isOperator()
                        ? ofTheOperator(prefix)
                        : prefix.equals("fin")
                                ? one("order", api.at("financed-orders"), "orders/financed?{after}")
                                : List.of();
        };
    }

    private List<Shelf> ofTheOperator(String prefix) {
        return switch (prefix) {
            case "plan" -> one("fee_plan", api.shared("fee-plans"), "fee-plans?{after}");
            case "bnk" -> one("bank", api.at("bank-connections"), "banks/{id}");
            case "je" -> one("journal_entry", api.at("journal-entries"), "journal-entries?{after}");
            case "dl" -> one("dead_letter", api.shared("dead-letters"), "dead-letters?{after}");
            case "tariff" -> one("tariff", api.at("financing-tariffs"), "prices#{id}");
            case "pprod" -> one("product", api.at("partner-products"), "prices#{id}");
            case "pterms" -> one("partner_terms", api.at("partner-terms"), "prices#{id}");
            case "fin" ->
                !frame.may("financing.decide")
                        ? List.of()
                        : Stream.of("pending", "approved", "declined")
                                .map(decision -> new Shelf(
                                        "order",
                                        api.at("financing-applications").with("decision", decision),
                                        "financing?decision=" + decision + "&{after}"))
                                .toList();
            default -> List.of();
        };
    }

    private static List<Shelf> one(String kind, Route list, String page) {
        return List.of(new Shelf(kind, list, page));
    }
}
