package dev.girolane.portal;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What the API can do, a page can. This holds the portal's calls against {@code docs/openapi.json}, and lists the exceptions. */
class RoutesWithoutPageTest {
    private static final String COMPATIBLE = "Another provider's API, which happens to live under /v1";
    private static final String FOR_CHECKOUTS = "The directory that a shop's own checkout is built from";
    private static final String FOR_TESTS =
            "It makes the sandbox bank misbehave or stand in for a payer, for a program's tests";
    private static final String FOR_PROGRAMS = "A program asks for this about its own user, and acts on the answer";
    private static final String OF_SCHEDULES =
            "A schedule with a standing order makes and ends its series. Other series belong to a program";
    private static final String BULK = "A list that a script keeps up to date from an outside source";

    private static final Map<String, String> WITHOUT_PAGE = Map.ofEntries(
            entry("POST /v1/auth/token", COMPATIBLE),
            entry("POST /v1/payments/initiate", COMPATIBLE),
            entry("POST /v1/orders", COMPATIBLE),
            entry("POST /v1/orders/{}", COMPATIBLE),
            entry("PATCH /v1/orders/{}", COMPATIBLE),
            entry("GET /v1/shops/{}/webhook", COMPATIBLE),
            entry("PUT /v1/shops/{}/webhook", COMPATIBLE),
            entry("GET /v1/shop-orders/{}/webhook-logs", COMPATIBLE),
            entry("GET /v1/banks", FOR_CHECKOUTS),
            entry("GET /v1/banks/{}", FOR_CHECKOUTS),
            entry("GET /v1/banks/{}/{}", FOR_CHECKOUTS),
            entry("GET /v1/countries", FOR_CHECKOUTS),
            entry("GET /v1/countries/{}", FOR_CHECKOUTS),
            entry("GET /v1/currencies", FOR_CHECKOUTS),
            entry("GET /v1/currencies/{}", FOR_CHECKOUTS),
            entry("POST /v1/sandbox/approvals", FOR_TESTS),
            entry("POST /v1/sandbox/bank-accounts/{}/debit-refusal", FOR_TESTS),
            entry("POST /v1/sandbox/bank-accounts/{}/direct-debits", FOR_TESTS),
            entry("GET /v1/sandbox/faults", FOR_TESTS),
            entry("POST /v1/sandbox/faults", FOR_TESTS),
            entry("DELETE /v1/sandbox/faults", FOR_TESTS),
            entry("DELETE /v1/sandbox/faults/{}", FOR_TESTS),
            entry("GET /v1/challenge-deposits", FOR_PROGRAMS),
            entry("GET /v1/challenge-deposits/{}", FOR_PROGRAMS),
            entry("POST /v1/challenge-deposits", FOR_PROGRAMS),
            entry("POST /v1/payee-verifications", FOR_PROGRAMS),
            entry("POST /v1/payment-series", OF_SCHEDULES),
            entry("GET /v1/payment-series/{}", OF_SCHEDULES),
            entry("POST /v1/payment-series/{}/cancel", OF_SCHEDULES),
            entry("POST /v1/bank-lists", BULK),
            entry("PUT /v1/bank-lists/logos/{}", BULK),
            entry("DELETE /v1/bank-lists/logos/{}", BULK),
            entry("GET /v1/watch-list", BULK),
            entry("PUT /v1/watch-list", BULK),
            entry(
                    "POST /v1/payee-verifications/payout-accounts",
                    "It verifies a payout account with no person. A person does so on the account's page"),
            entry(
                    "PUT /v1/bank-connections/{}/credentials",
                    "The page changes the same credentials with PATCH, which keeps those that are left empty"),
            entry("POST /v1/schedules/preview", "It stores nothing. A schedule's page shows its next day"),
            entry("GET /v1/reports/summary", "The overview shows the same figures, from the volume report"),
            entry("GET /v1/api-keys/{}", "The list of an account's keys shows each of them"),
            entry("GET /v1/event-types", "The API reference, which every page links to, lists them"),
            entry(
                    "GET /v1/bank-entries",
                    "The bank's own statement shows them. Pages show each entry where it has an effect"),
            entry(
                    "GET /v1/signing-keys",
                    "Rotating the installation's keys is a step of the runbook, beside keys that no route can change"),
            entry(
                    "POST /v1/signing-keys",
                    "Rotating the installation's keys is a step of the runbook, beside keys that no route can change"));

    private static final Pattern CALL =
            Pattern.compile("\\bapi\\s*\\.(?:at|shared)\\(((?:[^()]|\\([^()]*\\))*)\\)(?=([^;]*);)");
    private static final Pattern WRITE =
            Pattern.compile("\\.(post|put|patch|delete|upload)(?:Slowly|WithNulls)?\\(|\\bapi\\s*\\.");

    @Test
    void everyNativeRouteHasAPageOrAReason() throws IOException {
        Set<String> called = Sources.endingIn(".java").values().stream()
                .flatMap(RoutesWithoutPageTest::callsIn)
                .collect(Collectors.toSet());
        JsonNode paths = Json.read(Files.readString(Path.of("../../docs/openapi.json")), JsonNode.class)
                .get("paths");

        List<String> unused = paths.propertyStream()
                .filter(path -> path.getKey().startsWith("/v1/"))
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .map(method -> method.getKey().toUpperCase(Locale.ROOT) + " "
                                + path.getKey().replaceAll("\\{\\w+}", "{}")))
                // A list's page shows each of its objects.
                .filter(route -> !called.contains(route)
                        && !(route.startsWith("GET") && called.contains(route.replaceFirst("/\\{}$", ""))))
                .toList();

        assertThat(unused).containsExactlyInAnyOrderElementsOf(WITHOUT_PAGE.keySet());
    }

    private static Stream<String> callsIn(String source) {
        return CALL.matcher(source).results().flatMap(call -> {
            Stream<String> paths = Stream.of(methodOf(call.group(2)) + " /v1");
            for (String argument : call.group(1).split(",")) {
                List<String> choices = choicesOf(argument.strip(), source);
                paths = paths.flatMap(path -> choices.stream().map(choice -> path + "/" + choice));
            }
            return paths;
        });
    }

    /** A call writes if that is the next thing that its statement does, and reads otherwise. */
    private static String methodOf(String rest) {
        Matcher next = WRITE.matcher(rest);
        return !next.find() || next.group(1) == null
                ? "GET"
                : next.group(1).replace("upload", "post").toUpperCase(Locale.ROOT);
    }

    /** A literal is itself, a path parameter such as {@code {verb: pause|resume}} is each of its words, and all else is an id. */
    private static List<String> choicesOf(String argument, String source) {
        if (argument.startsWith("\"")) {
            return List.of(argument.replace("\"", ""));
        }
        List<String> words = Sources.find(source, "\\{" + Pattern.quote(argument) + ": ([a-z|-]+)}")
                .flatMap(choices -> Stream.of(choices.split("\\|")))
                .toList();
        return words.isEmpty() ? List.of("{}") : words;
    }
}
