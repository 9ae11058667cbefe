package dev.girolane.acceptance.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.harness.Site;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

/** Calls every route in the OpenAPI document as someone who may not. A new route is swept too, unless it is listed here. */
class EveryRouteIT {
    /** They take no key: they are public, or check a client's secret. */
    private static final List<String> PUBLIC = List.of(
            "/.well-known/",
            "/connect/authorize",
            "/connect/token",
            "/connect/revoke",
            "/v1/auth/token",
            "/v1/banks",
            "/v1/countries",
            "/v1/currencies");

    /** Compatible APIs that answer a missing key with 400, as their originals do. */
    private static final List<String> REFUSE_WITH_400 = List.of("/api/v1/payments/merchant/");

    /** What both modes share. Here the wrong mode is a sandbox key that writes. */
    private static final List<String> SHARED = List.of(
            "/v1/accounts",
            "/v1/api-keys",
            "/v1/oauth-clients",
            "/v1/users",
            "/v1/me/",
            "/v1/fee-plans",
            "/v1/signing-keys");

    /** It repeats the paths that its caller tried, and so the ids that the sweep itself sent. */
    private static final String OWN_FAILURES = "/v1/request-logs";

    /** They grow by themselves, so they cannot show that nothing changed. */
    private static final List<String> HISTORIES =
            List.of(OWN_FAILURES, "/v1/events", "/v1/webhook-deliveries", "/v1/messages", "/v1/sandbox/messages");

    private final List<Route> routes =
            Route.all().stream().filter(route -> !route.isUnder(PUBLIC)).toList();
    private final Merchant owner = Merchant.open();
    private final Client live = Keys.issue(owner, "{\"mode\":\"live\"}").client();
    private final Map<String, Optional<String>> ids = new HashMap<>();
    private final SoftAssertions softly = new SoftAssertions();

    @Test
    void noRouteGivesAnythingAwayOrChangesAnythingForTheWrongCaller() {
        try (Site site = new Site()) {
            furnish(site);
            Map<String, String> before = everythingTheOwnerSees();
            List<String> owned = ids.values().stream()
                    .flatMap(Optional::stream)
                    .filter(id -> id.matches("[a-z]+_[0-9a-z]{31}"))
                    .toList();
            assertThat(owned)
                    .as("objects of the owner's that the sweep aims at")
                    .hasSizeGreaterThan(7);
            Merchant stranger = Merchant.open();
            Platform.liveOperator()
                    .send("PATCH", "/v1/accounts/" + stranger.id(), "{\"rate_limit\":10000}")
                    .expect(200);
            List<Client> strangers = List.of(
                    stranger.api(), Keys.issue(stranger, "{\"mode\":\"live\"}").client());
            List<Client> narrow = Stream.of("sandbox", "live")
                    .map(mode -> Keys.issue(stranger, "{\"mode\":\"" + mode + "\",\"scopes\":[\"nothing.write\"]}")
                            .client())
                    .toList();

            for (Route route : routes) {
                expect(route, "no credential", Client.anonymous(), route.isUnder(REFUSE_WITH_400) ? 400 : 401);
                narrow.forEach(key -> expect(route, "too few scopes", key, 403));
                expect(route, "acting for a stranger", stranger.api().with("Girolane-Account", owner.id()), 403);
                strangers.forEach(key -> expectNothing(route, "another tenant", key, route.namesAnObject(), owned));
                sweepWrongMode(route, owned);
            }

            softly.assertThat(everythingTheOwnerSees()).containsExactlyInAnyOrderEntriesOf(before);
            softly.assertAll();
        }
    }

    @Test
    void aSandboxKeyCannotMakeALiveKeyOrApproveKyb() {
        for (Client sandbox : List.of(
                owner.api(), Platform.operator(), Platform.liveOperator().with("Girolane-Mode", "sandbox"))) {
            sandbox.post("/v1/accounts/" + owner.id() + "/api-keys", "{\"mode\":\"live\"}")
                    .expect(403);
            sandbox.post("/v1/accounts/" + owner.id() + "/kyb/approve", "{}").expect(403);
            sandbox.send("PATCH", "/v1/accounts/" + owner.id(), "{\"kyb_status\":\"approved\"}")
                    .expect(403);
        }
    }

    private void sweepWrongMode(Route route, List<String> owned) {
        if (!route.isUnder(SHARED)) {
            List<String> ofTheSandbox = owned.stream()
                    .filter(id -> !id.matches("(acct|key|client|user|plan|pacc)_.*"))
                    .toList();
            if (route.reads() || route.namesAnObject() || route.path().startsWith("/v1/sandbox/")) {
                expectNothing(
                        route,
                        "a live key",
                        live,
                        route.namesAnObject() || route.path().startsWith("/v1/sandbox/"),
                        ofTheSandbox);
            }
        } else if (!route.reads()) {
            expectNothing(route, "a sandbox key", owner.api(), true, List.of());
            expectNothing(
                    route,
                    "the operator's sandbox key",
                    Platform.operator().with("Girolane-Account", owner.id()),
                    true,
                    List.of());
        }
    }

    private void expect(Route route, String who, Client as, int status) {
        Reply reply = route.call(as, this::idIn);
        softly.assertThat(reply.status())
                .as("%s with %s: %s", route, who, reply.body())
                .isEqualTo(status);
    }

    private void expectNothing(Route route, String who, Client as, boolean refused, List<String> secret) {
        Reply reply = route.call(as, this::idIn);
        softly.assertThat(reply.status())
                .as("%s with %s: %s", route, who, reply.body())
                .isBetween(refused ? 400 : 200, 499);
        String told =
                route.path().equals(OWN_FAILURES) ? reply.body().replaceAll("\"path\":\"[^\"]*\"", "") : reply.body();
        softly.assertThat(secret)
                .as("%s with %s", route, who)
                .noneMatch(id -> reply.status() < 400 && told.contains(id));
    }

    /** One object of each kind that takes care to make, and then one of every kind that a generated body can make. */
    private void furnish(Site site) {
        Client operator = Platform.liveOperator();
        String account = "/v1/accounts/" + owner.id();
        String plan = operator.post("/v1/fee-plans", "{\"name\":\"Own\",\"rates\":[]}")
                .expect(201)
                .get("id")
                .asText();
        operator.send("PATCH", account, "{\"fee_plan_id\":\"" + plan + "\",\"rate_limit\":10000}")
                .expect(200);
        operator.post(
                        account + "/payout-accounts",
                        "{\"currency\":\"EUR\",\"iban\":\"NL91ABNA0417164300\",\"holder\":\"Own\"}")
                .expect(201);
        live.post("/v1/users", "{\"email\":\"viewer@shop.example\",\"role\":\"viewer\"}")
                .expect(201);
        live.post("/v1/oauth-clients", "{\"name\":\"Own\"}").expect(201);
        ids.put(
                "/v1/api-keys",
                Optional.of(Keys.issue(owner, "{\"mode\":\"live\"}").id()));
        routes.stream()
                .filter(route -> route.method().equals("POST")
                        && !route.namesAnObject()
                        && !route.isUnder(SHARED)
                        && !route.isUnder(List.of("/v1/sandbox/", "/v1/webhook-endpoints")))
                .forEach(route -> route.call(owner.api(), list -> Optional.empty()));
        site.subscribe(owner, "standard");
        String payment = owner.createPayment();
        ids.put("/v1/sandbox/payments", Optional.of(payment));
        site.awaitWebhook("payment.created", payment);
    }

    /** The newest object that the owner finds in a list. */
    private Optional<String> idIn(String list) {
        return ids.computeIfAbsent(list, path -> {
            Reply reply = (SHARED.stream().anyMatch(path::startsWith) ? live : owner.api()).get(path);
            return Optional.ofNullable(
                    reply.status() == 200 ? reply.json().at("/data/0/id").textValue() : null);
        });
    }

    private Map<String, String> everythingTheOwnerSees() {
        routes.forEach(route -> route.pathTo(this::idIn));
        Map<String, String> seen = new TreeMap<>();
        routes.stream()
                .filter(route -> route.reads() && !route.isUnder(HISTORIES))
                .forEach(route -> Map.of("sandbox ", owner.api(), "live ", live).forEach((mode, key) -> {
                    Reply reply = route.call(key, this::idIn);
                    seen.put(
                            mode + route,
                            reply.status() == 200
                                    ? reply.body().replaceAll("\"(last_\\w+_at|as_of|to)\":(null|\"[^\"]*\")", "")
                                    : "refused");
                }));
        return seen;
    }
}
