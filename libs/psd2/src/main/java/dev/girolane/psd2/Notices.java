package dev.girolane.psd2;

import static org.apache.commons.text.StringEscapeUtils.escapeHtml4;

import dev.girolane.web.page.Pages;
import dev.girolane.web.page.Phrasebook;
import dev.girolane.web.page.Words;
import dev.girolane.web.problem.Problem;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;

/** What a holder's browser shows when there is nowhere to send it. */
public final class Notices {
    public static final Phrasebook PHRASES = new Phrasebook(Notices.class, "notices");

    private static final String PAGE = """
            <!doctype html><html lang="%1$s"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>%2$s</title><link rel="stylesheet" href="/checkout/assets/checkout.css"></head>
            <body><main class="single result"><h1>%2$s</h1><p>%3$s</p></main></body></html>""";

    private Notices() {}

    public static Response refusal(Throwable failure, RoutingContext http) {
        Problem problem = TppErrors.problem(failure, http);
        Words words = PHRASES.following(http);
        return page(
                problem.status(),
                words,
                "refusal",
                problem.status() >= 500
                        ? words.exactOr(
                                "The bank is not answering. Please reload this page in a moment.", "refusal.later")
                        : words.exactOr(problem.detail(), "refusal.link"));
    }

    static Response outcome(boolean signed, RoutingContext http) {
        Words words = PHRASES.following(http);
        return page(200, words, signed ? "approved" : "not_approved", words.say("close"));
    }

    private static Response page(int status, Words words, String titleKey, String text) {
        return Pages.html(status, PAGE.formatted(words.language().code(), words.say(titleKey), escapeHtml4(text)));
    }
}
