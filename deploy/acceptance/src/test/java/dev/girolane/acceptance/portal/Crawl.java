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
import java.util.logging.Level;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/**
 * Follows the portal's links and sends its forms, one of each kind, in the role that is signed in. Other tests share the platform, so it
 * changes only what was made since it was.
 */
final class Crawl {
    private static final Pattern ID = Pattern.compile("(?<![a-z])([a-z]+)_([0-9a-z]{31})");
    /** Pages of one kind differ with their object's status. */
    private static final Map<String, Integer> PAGES_OF_A_KIND =
            Map.of("/portal/payments/pay", 3, "/portal/accounts/acct", 2);
    /** These change who is signed in or where, so {@link #leave} sends them. */
    private static final Pattern LEAVES = Pattern.compile("/portal/(acting|mode|sign-out|profile/password).*");

    private static final String SCRIPT = script();

    private final Dashboard portal;
    private final String since = Ids.lowest("id", Instant.now()).substring(3);
    private final Deque<String> waiting = new ArrayDeque<>();
    private final Set<String> known = new HashSet<>();
    private final Map<String, Integer> kinds = new HashMap<>();
    private final Map<Set<String>, String> endings = new HashMap<>();
    private final Set<String> sent = new TreeSet<>();
    private final Map<String, String> refused = new TreeMap<>();
    private final Map<String, String> values = new HashMap<>();

    /** @param fields what it would send, as a query */
    record Form(int index, String action, boolean posts, boolean ends, String fields) {}

    record Page(String url, int status, List<String> links, List<Form> forms) {}

    Crawl(Dashboard portal) {
        this.portal = portal;
    }

    /** What to type into empty fields, by their name or by their form's kind and their name, as in {@code /portal/team email}. */
    Crawl typing(Map<String, String> more) {
        values.putAll(more);
        return this;
    }

    Set<String> sent() {
        return sent;
    }

    /** What each form that was refused said. */
    Map<String, String> refused() {
        return refused;
    }

    /** Forms that cancel or remove come last, so that the others still find their objects. */
    void run() {
        follow("/portal");
        while (!waiting.isEmpty()) {
            visit(waiting.remove(), false);
        }
        Map.copyOf(endings).forEach((forms, url) -> {
            if (!sent.containsAll(forms)) {
                visit(url, true);
            }
        });
        assertThat(consoleErrors()).isEmpty();
    }

    void leave(Person person) {
        open("/portal/profile");
        for (String action : List.of("/portal/mode/live", "/portal/mode/sandbox", "/portal/profile/password")) {
            send(look().forms().stream()
                    .filter(form -> form.action().equals(action))
                    .findFirst()
                    .orElseThrow());
        }
        portal.givePassword(person);
        portal.browser.click("#sign-out");
        portal.browser.awaitText("h1", "Sign in");
        assertThat(consoleErrors()).isEmpty();
    }

    List<String> consoleErrors() {
        return portal.browser.driver().manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().equals(Level.SEVERE))
                .map(LogEntry::getMessage)
                .toList();
    }

    /** Goes on from wherever a form leads, and comes back only if it left a form unsent. */
    private void visit(String url, boolean ending) {
        Page page = open(url);
        for (List<Form> forms = unsentOn(page, ending); !forms.isEmpty(); forms = unsentOn(page, ending)) {
            if (send(forms.get(0))) {
                String left = page.url();
                page = look();
                if (!page.url().equals(left)
                        && forms.size() > 1
                        && !forms.get(0).ends()) {
                    waiting.addFirst(left);
                }
            }
        }
    }

    private List<Form> unsentOn(Page page, boolean ending) {
        List<Form> open = page.forms().stream()
                .filter(form -> form.posts()
                        && !sent.contains(kindOf(form.action()))
                        && !LEAVES.matcher(form.action()).matches()
                        && isOwn(form.action() + " " + form.fields()))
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

    /** Answers whether it led to a page, as opposed to being answered in place. */
    private boolean send(Form form) {
        String kind = kindOf(form.action());
        sent.add(kind);
        run("send(arguments[0], arguments[1], JSON.parse(arguments[2]))", form.index(), kind, Json.write(values));
        String outcome = Platform.eventually()
                .pollInterval(Duration.ofMillis(10))
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .until(() -> run("outcome()"), text -> !text.isEmpty());
        if (outcome.startsWith("refused: ")) {
            refused.put(kind, outcome);
        }
        return outcome.equals("moved");
    }

    private Page open(String url) {
        portal.browser.open(Platform.baseUrl() + url);
        return look();
    }

    private Page look() {
        Page page = Json.read(run("look()"), Page.class);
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
        if (!known.add(url)
                || kinds.merge(kind + isOwn(url), 1, Integer::sum)
                        > (isOwn(url) ? PAGES_OF_A_KIND.getOrDefault(kind, 1) : 1)) {
            return;
        }
        if (url.matches("/portal(/[\\w-]+)*(\\?currency=\\w+)?") && !url.endsWith("/file")) {
            waiting.add(url);
        } else {
            assertThat(portal.browser
                            .driver()
                            .executeAsyncScript(
                                    "fetch(arguments[0]).then(answer => arguments[1](answer.status + (answer.redirected && answer.url.includes('/portal') ? ' elsewhere' : '')))",
                                    url))
                    .as(url)
                    .isEqualTo("200");
        }
    }

    private boolean isOwn(String text) {
        return ID.matcher(text).results().allMatch(id -> id.group(2).compareTo(since) > 0);
    }

    private String run(String call, Object... arguments) {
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
