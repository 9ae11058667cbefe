package dev.girolane.acceptance.portal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Platform;
import dev.girolane.model.id.Ids;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openqa.selenium.WebDriverException;

/**
 * Follows the portal's links and sends its forms, one of each kind, in the role that is signed in. Other tests share the platform, so it
 * changes only what was made since it was.
 *
 * <p>Drawing a page is what takes the time. So each kind of page is drawn once, and each kind of form is pressed once. When one comes
 * again, in this role or another, a script fetches or sends it with the same cookies and headers.
 */
final class Crawl {
    private static final Pattern ID = Pattern.compile("(?<![a-z])([a-z]+)_([0-9a-z]{31})");
    /** Pages of one kind differ with their object's status. */
    private static final Map<String, Integer> PAGES_OF_A_KIND =
            Map.of("/portal/payments/pay", 3, "/portal/accounts/acct", 2);
    /** These change who is signed in or where, so {@link #leave} sends them. */
    private static final Pattern LEAVES = Pattern.compile("/portal/(acting|mode|sign-out|profile/password).*");

    private static final String LEADS_TO_A_FORM_SHOWN_ONCE = "/portal/profile/totp";
    private static final String SCRIPT = script();

    private final Dashboard portal;
    private final Set<String> drawn;
    private final String since = Ids.lowest("id", Instant.now()).substring(3);
    private final Deque<String> waiting = new ArrayDeque<>();
    private final Set<String> known = new HashSet<>();
    private final Map<String, Integer> kinds = new HashMap<>();
    private final Map<Set<String>, String> endings = new HashMap<>();
    private final Set<String> sent = new TreeSet<>();
    private final Map<String, String> refused = new TreeMap<>();
    private final Map<String, String> values = new HashMap<>();
    private Pattern scope = Pattern.compile(".*");

    /** @param fields what it would send, as a query */
    record Form(int index, String action, boolean posts, boolean ends, String fields) {}

    record Page(String url, int status, List<String> links, List<Form> forms) {}

    /** @param drawn the kinds of page and form that have been worked in the window, to which this crawl adds */
    Crawl(Dashboard portal, Set<String> drawn) {
        this.portal = portal;
        this.drawn = drawn;
    }

    /** What to type into empty fields, by their name or by their form's kind and their name, as in {@code /portal/team email}. */
    Crawl typing(Map<String, String> more) {
        values.putAll(more);
        return this;
    }

    /** Keeps to the pages whose address starts with one of these sections. */
    Crawl within(String... sections) {
        scope = Pattern.compile("/portal/(" + String.join("|", sections) + ")\\b.*");
        return this;
    }

    Set<String> sent() {
        return sent;
    }

    /** What each form that was refused said. */
    Map<String, String> refused() {
        return refused;
    }

    /**
     * Forms that cancel or remove come last, so that the others still find their objects.
     *
     * @param behindFilters pages that no link leads to
     */
    void run(String... behindFilters) {
        visit("/portal", false);
        while (!waiting.isEmpty()) {
            visit(waiting.remove(), false);
        }
        for (String url : behindFilters) {
            visit(url, false);
        }
        Map.copyOf(endings).forEach((forms, url) -> {
            if (!sent.containsAll(forms)) {
                visit(url, true);
            }
        });
        assertThat(portal.consoleErrors()).isEmpty();
    }

    void leave(Person person) {
        for (String action : List.of("/portal/mode/live", "/portal/mode/sandbox", "/portal/profile/password")) {
            Page page = open("/portal/profile");
            send(
                    page,
                    page.forms().stream()
                            .filter(form -> form.action().equals(action))
                            .findFirst()
                            .orElseThrow());
        }
        portal.open("/sign-in");
        portal.givePassword(person);
        portal.browser.click("#sign-out");
        portal.browser.awaitText("h1", "Sign in");
        assertThat(portal.consoleErrors()).isEmpty();
    }

    /** Goes on from wherever a form leads, and comes back only if it left a form unsent. */
    private void visit(String url, boolean ending) {
        Page page = open(url);
        for (List<Form> forms = unsentOn(page, ending); !forms.isEmpty(); forms = unsentOn(page, ending)) {
            String left = page.url();
            page = send(page, forms.get(0));
            if (!page.url().equals(left) && forms.size() > 1 && !forms.get(0).ends()) {
                waiting.addFirst(left);
            }
        }
    }

    private List<Form> unsentOn(Page page, boolean ending) {
        List<Form> open = page.forms().stream()
                .filter(form -> form.posts()
                        && scope.matcher(form.action()).matches()
                        && !sent.contains(kindOf(form.action()))
                        && !LEAVES.matcher(form.action()).matches()
                        && isOwn(form.action() + " " + untyped(form)))
                .toList();
        Set<String> ends = open.stream()
                .filter(Form::ends)
                .map(form -> kindOf(form.action()))
                .collect(Collectors.toSet());
        if (!ends.isEmpty()) {
            endings.put(ends, page.url());
        }
        return open.stream()
                .filter(form -> ending || !form.ends())
                .sorted(Comparator.comparing(Form::ends))
                .toList();
    }

    /** Answers the page that it led to, which is its own if it was answered in place or if the crawl is leaving. */
    private Page send(Page page, Form form) {
        String kind = kindOf(form.action());
        sent.add(kind);
        String outcome = drawn.add("form " + kind)
                ? press(page, form, kind)
                : inPage(
                        "post(arguments[0], arguments[1], JSON.parse(arguments[2]))",
                        form.index(),
                        kind,
                        Json.write(values));
        if (outcome.startsWith("refused: ")) {
            refused.put(kind, outcome);
        }
        if (LEAVES.matcher(kind).matches()) {
            return page;
        }
        return kind.equals(LEADS_TO_A_FORM_SHOWN_ONCE)
                ? draw(outcome)
                : open(outcome.startsWith("/") ? outcome : page.url());
    }

    /** Answers where the form leads, or what it was answered. */
    private String press(Page page, Form form, String kind) {
        BooleanSupplier pressed = () -> Boolean.parseBoolean(inPage(
                "press(arguments[0], arguments[1], JSON.parse(arguments[2]))",
                form.action(),
                kind,
                Json.write(values)));
        if (!pressed.getAsBoolean()) {
            draw(page.url());
            assertThat(pressed.getAsBoolean()).as(kind).isTrue();
        }
        return Platform.eventually()
                .pollInterval(Duration.ofMillis(20))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .until(() -> inPage("outcome()"), text -> !text.isEmpty());
    }

    private Page open(String url) {
        return drawn.add(kindOf(url)) ? draw(url) : read("peek(arguments[0])", url);
    }

    private Page draw(String url) {
        portal.browser.open(Platform.baseUrl() + url);
        return read("look()");
    }

    private Page read(String call, Object... arguments) {
        Page page = Json.read(inPage(call, arguments), Page.class);
        assertThat(page.status()).as(page.url()).isEqualTo(200);
        if (known.add(page.url())) {
            kinds.merge(kindOf(page.url()) + isOwn(page.url()), 1, Integer::sum);
        }
        page.links().forEach(this::follow);
        page.forms().stream()
                .filter(form -> !form.posts())
                .forEach(form -> follow(form.action() + "?" + form.fields()));
        return page;
    }

    /** A file, another service's page and a list with empty filters are only fetched. */
    private void follow(String url) {
        String kind = kindOf(url);
        if (!scope.matcher(url).matches()
                || !known.add(url)
                || kinds.merge(kind + isOwn(url), 1, Integer::sum)
                        > (isOwn(url) ? PAGES_OF_A_KIND.getOrDefault(kind, 1) : 1)) {
            return;
        }
        if (url.matches("/portal(/[\\w-]+)*(\\?currency=\\w+)?") && !url.endsWith("/file")) {
            waiting.add(url);
        } else if (url.startsWith("/portal") || isOwn(url)) {
            // Another test's link may lead to a bank that ended with that test.
            assertThat(portal.browser
                            .driver()
                            .executeAsyncScript(
                                    "fetch(arguments[0]).then(answer => arguments[1](answer.status + (answer.redirected && answer.url.includes('/portal') ? ' elsewhere' : '')))",
                                    url))
                    .as(url)
                    .isEqualTo("200");
        }
    }

    /** The fields that keep what the page put in them, which may be an object of another test's. */
    private String untyped(Form form) {
        return Stream.of(form.fields().split("&"))
                .filter(field -> !values.containsKey(kindOf(form.action()) + " " + field.replaceFirst("=.*", "")))
                .collect(Collectors.joining("&"));
    }

    private boolean isOwn(String text) {
        return ID.matcher(text).results().allMatch(id -> id.group(2).compareTo(since) > 0);
    }

    private String inPage(String call, Object... arguments) {
        return String.valueOf(portal.browser.driver().executeScript(SCRIPT + "return " + call, arguments));
    }

    private static String kindOf(String url) {
        return ID.matcher(url).replaceAll("$1");
    }

    private static String script() {
        try (InputStream file = Crawl.class.getResourceAsStream("/crawl.js")) {
            return new String(file.readAllBytes(), UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
