package dev.girolane.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.servers.ServerException;
import java.io.PrintStream;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** How long the portal's pages take, through the gateway, when one merchant has all of the stored payments. */
public final class PortalBench {
    private static final int WARM_UP_ROUNDS = 15;
    private static final int ROUNDS = 20;
    private static final int TARGET_MILLIS = 300;

    private final Map<String, String> cookies = new HashMap<>();
    private final Target target;
    private final PrintStream out;

    /** @param shows text that proves the page to be the right one */
    private record Page(String title, String path, String shows) {}

    public PortalBench(Target target, PrintStream out) {
        this.target = target;
        this.out = out;
    }

    /** Signs in as the operator's owner, who then works in the merchant's account. Answers whether every page met the target. */
    public boolean run(int payments, String email, String password) {
        new PaymentLoader(target.database(), out).fillTo(payments, List.of(target.account()));
        signIn(email, password);
        String list = "/portal/payments";
        String old = "order-" + payments / 10;
        List<Page> pages = List.of(
                new Page("Overview", "/portal", "Success rate"),
                new Page("Overview of 90 days", "/portal?days=90", "Success rate"),
                new Page("List", list, "Older"),
                new Page("List of failed ones", list + "?status=failed", "Older"),
                new Page("List of a status that none has", list + "?status=reversed", "Nothing matches"),
                new Page(
                        "List up to half a year ago",
                        list + "?to=" + LocalDate.now(ZoneOffset.UTC).minusDays(180),
                        "Older"),
                new Page("Search for an old reference", list + "?search=" + old, old),
                new Page("Search for an e-mail address", list + "?search=customer1234%40shop.example", "order-1234<"),
                new Page("Search for a name that 1% have", list + "?search=muller", "Müller"),
                new Page("Search for a word that 20% have", list + "?search=tickets", "Two tickets"),
                new Page("Search that finds nothing", list + "?search=zeppelin", "Nothing matches"),
                new Page("Search by amount", list + "?amount=45.00", "€45.00"),
                new Page(
                        "An old payment",
                        find(send(list + "?search=" + old, null).body(), "href=\"(/portal/payments/pay_\\w+)"),
                        "Timeline"));
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            pages.forEach(this::micros);
        }
        out.printf(
                Locale.ROOT,
                "With %,d payments of one merchant, each page %d times, on %d processors:%n",
                payments,
                ROUNDS,
                Runtime.getRuntime().availableProcessors());
        return pages.stream().filter(page -> !measure(page)).toList().isEmpty();
    }

    private boolean measure(Page page) {
        Histogram micros = new Histogram(3);
        IntStream.range(0, ROUNDS).forEach(round -> micros.recordValue(micros(page)));
        out.printf(
                Locale.ROOT,
                "%-34s p50 %4.0f ms, slowest %4.0f ms%n",
                page.title(),
                micros.getValueAtPercentile(50) / 1000.0,
                micros.getMaxValue() / 1000.0);
        return micros.getMaxValue() <= TARGET_MILLIS * 1_000L;
    }

    private long micros(Page page) {
        long start = System.nanoTime();
        HttpResponse<String> answer = send(page.path(), null);
        long micros = (System.nanoTime() - start) / 1_000;
        if (answer.statusCode() != 200 || !answer.body().contains(page.shows())) {
            throw new ServerException(
                    page.path() + " was answered " + answer.statusCode() + ", and should show " + page.shows());
        }
        return micros;
    }

    private void signIn(String email, String password) {
        String form = redirect(send("/portal/sign-in", null)).replace("/connect/authorize", "/connect/sign-in");
        redirect(send(
                redirect(send(
                        form,
                        "email=" + URLEncoder.encode(email, UTF_8) + "&password="
                                + URLEncoder.encode(password, UTF_8))),
                null));
        redirect(send(
                "/portal/acting/" + target.account(),
                "csrf=" + find(send("/portal/team", null).body(), "name=\"csrf\" value=\"(\\w+)")));
    }

    /** @param form null for a GET */
    private HttpResponse<String> send(String path, @Nullable String form) {
        HttpRequest.Builder request = HttpRequest.newBuilder(target.baseUrl().resolve(path))
                .header("Cookie", String.join("; ", cookies.values()));
        if (form != null) {
            request.header("Content-Type", "application/x-www-form-urlencoded")
                    .POST(HttpRequest.BodyPublishers.ofString(form));
        }
        HttpResponse<String> answer = Api.HTTP
                .sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        answer.headers()
                .allValues("Set-Cookie")
                .forEach(cookie -> cookies.put(find(cookie, "^([^=]+)"), find(cookie, "^([^;]+)")));
        return answer;
    }

    private static String redirect(HttpResponse<String> answer) {
        return answer.headers()
                .firstValue("Location")
                .orElseThrow(() -> new ServerException("Signing in to the portal failed: "
                        + answer.uri().getPath() + " was answered " + answer.statusCode()));
    }

    private static String find(String text, String regex) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow(() -> new ServerException("The page has no " + regex))
                .group(1);
    }
}
