package dev.girolane.portal.page;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.NumberInput;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.language.Display;
import dev.girolane.portal.session.Cookies;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.time.Duration;
import java.util.Currency;
import java.util.Optional;
import java.util.regex.Pattern;

/** Makes the answers, whether htmx or the browser itself asked. */
@Singleton
public final class Pages {
    private static final String POLICY =
            "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    private final RoutingContext http;
    private final Cookies cookies;
    private final Frame frame;
    private final Form form;
    private final Display display;

    Pages(RoutingContext http, Cookies cookies, Frame frame, Form form, Display display) {
        this.form = form;
        this.display = display;
        this.http = http;
        this.cookies = cookies;
        this.frame = frame;
    }

    public Response show(TemplateInstance page) {
        // Asked for here, so that a refusal is not wrapped in a template's failure.
        frame.me();
        Optional<Mistake> mistake = cookies.read(Mistake.COOKIE, Mistake.class)
                .filter(found ->
                        !isPartial() && found.isOn(frame.place(http.request().uri())));
        if (mistake.isEmpty()) {
            return html(200, page);
        }
        cookies.remove(Mistake.COOKIE);
        return html(200, RedisplayForm.of(page.render(), mistake.get()));
    }

    /** After a form: goes to a page under {@code /portal}, which says what was done. */
    public Response done(String path, String text) {
        return done(path, new Notice(text, null));
    }

    /** After a form about a list's object: goes to that list, with the filters and at the place that it was sent from. */
    public Response doneInPlace(String list, String text) {
        String page =
                requireNonNullElse(http.request().getHeader("Referer"), "").replaceFirst("^https?://[^/]*/portal", "");
        return done(page.matches(Pattern.quote(list) + "\\?[!-~]*") ? page : list, text);
    }

    public Response done(String path, Notice notice) {
        cookies.write(Notice.COOKIE, notice, Duration.ofMinutes(1));
        return go("/portal" + path);
    }

    /** After a form that was refused with no script to say so: goes back to its page, which shows it as it was sent. */
    Response backTo(String page, Mistake mistake) {
        cookies.write(Mistake.COOKIE, mistake, Duration.ofMinutes(1));
        return go(page);
    }

    /** Has a form's page show it as it was sent, once its user has signed in again. */
    void keepOverSignIn(Mistake form) {
        cookies.write(Mistake.COOKIE, form, Duration.ofMinutes(15));
    }

    /** They speak of amounts in the currency of the form or the filter in hand. */
    public Refusals refusals() {
        String typed = requireNonNullElse(form.optional("currency"), frame.query("currency"));
        try {
            return new Refusals(display.words(), NumberInput.currency(typed));
        } catch (Refused none) {
            return new Refusals(display.words(), Currency.getInstance("EUR"));
        }
    }

    public Response go(String url) {
        return guarded(
                        isPartial()
                                ? Response.ok().header("HX-Redirect", url)
                                : Response.status(303).header("Location", url))
                .build();
    }

    /** @param name has no character that a header would have to escape */
    public Response file(String name, String mediaType, byte[] content) {
        return attachment(name, mediaType, content);
    }

    public Response file(String name, String mediaType, InputStream content) {
        return attachment(name, mediaType, content);
    }

    private static Response attachment(String name, String mediaType, Object content) {
        return guarded(Response.ok(content, mediaType))
                .header("Content-Disposition", "attachment; filename=\"" + name + "\"")
                .build();
    }

    /** Whether the answer goes into a page that is already shown. */
    public boolean isPartial() {
        return http.request().getHeader("HX-Request") != null;
    }

    Response html(int status, TemplateInstance page) {
        return html(status, page.render());
    }

    private static Response html(int status, String page) {
        return guarded(Response.status(status))
                .type("text/html;charset=UTF-8")
                .entity(page)
                .build();
    }

    private static Response.ResponseBuilder guarded(Response.ResponseBuilder response) {
        return response.header("Content-Security-Policy", POLICY)
                .header("X-Frame-Options", "DENY")
                .header("Cache-Control", "no-store")
                .header("Referrer-Policy", "same-origin")
                .header("X-Content-Type-Options", "nosniff");
    }
}
