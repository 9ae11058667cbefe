package dev.girolane.acceptance.release.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.release.Api;
import java.net.URI;
import java.util.regex.Pattern;

/** A person with no browser, who sends the forms that one would. */
final class Pages {
    private static final int MOST_STEPS = 20;

    private Pages() {}

    static String find(String page, String regex) {
        return Pattern.compile(regex)
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + regex + " in " + page))
                .group(1);
    }

    static String field(String page, String name) {
        return find(page, "name=\"" + name + "\" value=\"([^\"]+)");
    }

    static String redirect(Reply reply) {
        assertThat(reply.status()).as(reply.body()).isBetween(302, 303);
        return reply.header("Location");
    }

    /** Goes through a bank's pages and approves, until they lead back to whoever sent the person there. */
    static void approve(Api person, String start, String iban) {
        Reply page = person.send("GET", start, "");
        for (int step = 0; step < MOST_STEPS; step++) {
            if (page.status() / 100 == 3) {
                URI next = person.gateway().resolve(page.header("Location"));
                if (next.getPort() != person.gateway().getPort()
                        || next.getPath().matches("/(checkout|schedules)/.*")) {
                    return;
                }
                page = person.send("GET", next.toString(), "");
            } else {
                page = submit(person, page.body(), iban);
            }
        }
        throw new AssertionError("The pages from " + start + " go round in a circle");
    }

    private static Reply submit(Api person, String page, String iban) {
        if (page.contains("name=\"username\"")) {
            return person.postForm(action(page, "login"), "username=sandbox&password=sandbox");
        }
        if (page.contains("name=\"iban\"")) {
            return person.postForm(action(page, "account"), "iban=" + iban);
        }
        String account = page.contains(iban) ? iban : field(page, "account");
        return person.postForm(
                action(page, "decision"), "decision=approve&session=" + field(page, "session") + "&account=" + account);
    }

    private static String action(String page, String name) {
        return find(page, "action=\"([^\"]+/" + name + ")\"");
    }
}
