package dev.girolane.acceptance.banks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import java.net.URI;
import java.time.Duration;
import java.util.regex.Pattern;

/** A person with no browser, who follows links and sends the forms on the way until they are led off the bank's pages. */
public record Holder(String decision, String iban) {
    public static final String USER_ID = "holder-1";

    static final Holder APPROVING = new Holder("approve", "");

    /** One who goes no further than the page that says to approve in the bank's app. */
    public static Holder waiting(String iban) {
        return new Holder("wait", iban);
    }

    /** Answers where they end up, without going there. */
    public URI visit(String start) {
        if (Platform.baseUrl().resolve(start).getPort() != Platform.baseUrl().getPort()) {
            return URI.create(start);
        }
        String url = start;
        Reply page = Client.anonymous().get(url);
        for (int step = 0; step < 20; step++) {
            if (page.status() / 100 == 3) {
                URI next = Platform.baseUrl().resolve(page.header("Location"));
                if (next.getPort() != Platform.baseUrl().getPort()
                        || next.getPath().matches("/(checkout|schedules|portal).*")) {
                    return next;
                }
                url = next.toString();
                page = Client.anonymous().get(url);
            } else {
                assertThat(page.status()).as(page.body()).isEqualTo(200);
                if (waitsForApp(page)) {
                    if (decision.equals("wait")) {
                        return URI.create(url);
                    }
                    page = awaitApp(
                            page.header("Refresh") == null
                                    ? url
                                    : page.header("Refresh")
                                            .replaceFirst("^[0-9]+$", url)
                                            .replaceFirst("^[0-9]+; url=", ""));
                    continue;
                }
                if (!page.body().contains("<form")) {
                    return URI.create(url);
                }
                page = act(page.body());
            }
        }
        throw new AssertionError("The pages go round in a circle at " + url);
    }

    private boolean waitsForApp(Reply page) {
        return page.header("Refresh") != null || (page.body().contains("id=\"in-app\"") && !decision.equals("cancel"));
    }

    /** The sandbox bank's app signs by itself for a holder who is named. */
    private Reply awaitApp(String url) {
        return Platform.eventually()
                .pollInterval(Duration.ofMillis(500))
                .until(() -> Client.anonymous().get(url), page -> !waitsForApp(page));
    }

    private Reply act(String page) {
        if (page.contains("name=\"user_id\"")) {
            return submit(page, "account", "user_id=" + USER_ID + "&iban=" + iban);
        }
        if (decision.equals("cancel")) {
            return submit(page, "cancel", "");
        }
        if (page.contains("name=\"username\"")) {
            return submit(page, "login", "username=sandbox&password=sandbox");
        }
        if (page.contains("name=\"iban\"")) {
            return submit(page, "account", "iban=" + iban);
        }
        if (page.contains("id=\"qr\"")) {
            return submit(page, "same-device", "");
        }
        return submit(
                page,
                "decision",
                "decision=" + decision + "&session=" + find(page, "name=\"session\" value=\"([^\"]+)") + "&account="
                        + (page.contains(iban) && !iban.isEmpty()
                                ? iban
                                : find(page, "name=\"account\" value=\"([^\"]+)")));
    }

    private static Reply submit(String page, String action, String form) {
        return Client.anonymous().postForm(find(page, "action=\"([^\"]+/" + action + ")\""), form);
    }

    private static String find(String page, String regex) {
        return Pattern.compile(regex)
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError(page))
                .group(1);
    }
}
