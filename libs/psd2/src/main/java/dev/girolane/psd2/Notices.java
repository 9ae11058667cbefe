package dev.girolane.psd2;

import dev.girolane.runtime.language.Language;
import dev.girolane.runtime.language.Phrasebook;
import dev.girolane.runtime.language.Words;
import dev.girolane.web.page.Pages;
import dev.girolane.web.problem.Problem;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;

/** What a holder's browser shows when there is nowhere to send it. */
public final class Notices {
    public static final Phrasebook PHRASES = new Phrasebook(Notices.class, "notices", Language.OF_EVERY_PAGE);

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
        return Pages.html(status, Pages.message(words.language(), words.say(titleKey), text));
    }
}
