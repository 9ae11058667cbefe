package dev.girolane.portal.page;

import static dev.girolane.portal.language.Phrases.say;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.session.SignedOut;
import dev.girolane.portal.session.Visit;
import dev.girolane.runtime.Headers;
import dev.girolane.runtime.KeyExchange;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Shows a failure: inside the form or the filter that met it, with or without a script, or else as a page. */
final class Failures {
    private static final Logger LOG = Logger.getLogger(Failures.class);
    /** What typing something else can mend. After any other failure a reload must send the same form again. */
    private static final Set<Integer> MISTAKES = Set.of(400, 409, 422);

    private final Pages pages;
    private final Frame frame;
    private final Visit visit;
    private final Form form;

    @CheckedTemplate(basePath = "page")
    static class Templates {
        static native TemplateInstance problem(String text, @Nullable String detail, @Nullable String signIn);

        static native TemplateInstance failure(
                boolean notFound, String text, @Nullable String detail, @Nullable String signIn);

        static native TemplateInstance bare(String text);
    }

    Failures(Pages pages, Frame frame, Visit visit, Form form) {
        this.pages = pages;
        this.frame = frame;
        this.visit = visit;
        this.form = form;
    }

    @ServerExceptionMapper({Throwable.class, WebApplicationException.class})
    Response show(Throwable failure, RoutingContext http) {
        String page = pageOf(http);
        String signIn = Frame.signInEndingAt(page);
        if (failure instanceof SignedOut) {
            return pages.go(signIn);
        }
        Refused refusal = explain(failure, http);
        if (refusal.code().equals(KeyExchange.CANNOT_ACT)) {
            visit.stopActing();
        }
        Refusals refusals = pages.refusals();
        String text = refusals.text(refusal);
        boolean stale = refusal.code().equals("fresh_sign_in_required");
        if (stale && isOwn(page) && hasFrame()) {
            pages.keepOverSignIn(Mistake.of(frame.place(page), http.normalizedPath(), say("send_it_again"), typed()));
        }
        if (pages.isPartial()) {
            // A browser logs any other status as an error, which a slip in a form is not.
            return pages.html(
                    refusal.isOutage() ? refusal.status() : 200,
                    Templates.problem(text, refusals.detail(refusal), stale ? signIn : null));
        }
        if (!hasFrame()) {
            return pages.html(refusal.status(), Templates.bare(text));
        }
        Optional<Response> back = failure instanceof Refused && MISTAKES.contains(refusal.status())
                ? backToItsForm(http, text)
                : Optional.empty();
        return back.orElseGet(() -> pages.html(
                refusal.status(),
                Templates.failure(refusal.status() == 404, text, refusals.detail(refusal), stale ? signIn : null)));
    }

    /** A filter is a form too. Its page is shown without it, since with it the page is refused. */
    private Optional<Response> backToItsForm(RoutingContext http, String text) {
        String action = http.normalizedPath();
        if (http.request().method().equals(HttpMethod.POST)) {
            return backTo(referrer(http), place -> Mistake.of(place, action, text, typed()));
        }
        List<Mistake.Field> query = http.queryParams().entries().stream()
                .map(parameter -> new Mistake.Field(parameter.getKey(), parameter.getValue()))
                .toList();
        if (action.endsWith(".csv")) {
            return backTo(
                    referrer(http),
                    place -> Mistake.of(place, action, text, query).asQuery());
        }
        return query.isEmpty()
                ? Optional.empty()
                : backTo(
                        action,
                        place -> Mistake.of(place, action, say("shown_without_filters", text), query)
                                .asQuery());
    }

    private Optional<Response> backTo(String page, Function<String, Mistake> mistakeAt) {
        return Optional.of(page)
                .filter(Failures::isOwn)
                .map(own -> pages.backTo(own, mistakeAt.apply(frame.place(own))));
    }

    private List<Mistake.Field> typed() {
        return form.names().stream()
                .map(name -> new Mistake.Field(name, form.verbatim(name)))
                .toList();
    }

    /** A frame takes a call to the API, which an event loop must not wait for. */
    private boolean hasFrame() {
        try {
            return !io.vertx.core.Context.isOnEventLoopThread() && frame.me().user() != null;
        } catch (SignedOut | Refused | UncheckedIOException unknown) {
            return false;
        }
    }

    private static Refused explain(Throwable failure, RoutingContext http) {
        String id = String.valueOf(http.request().getHeader(Headers.REQUEST_ID));
        if (failure instanceof Refused refused) {
            return refused.status() == 500 ? Refused.because(500, "portal_error", id) : refused;
        }
        if (failure instanceof WebApplicationException bad && bad.getResponse().getStatus() < 500) {
            int status = bad.getResponse().getStatus();
            return status == 404 ? Refused.notFound() : Refused.because(status, "bad_request");
        }
        LOG.errorf(failure, "Request %s failed", id);
        return failure instanceof UncheckedIOException
                ? Refused.because(503, "unavailable")
                : Refused.because(500, "portal_error", id);
    }

    private static boolean isOwn(String page) {
        return page.matches("/portal([/?][!-~]*)?");
    }

    /** The page that the user is on, which for a form is not the URL that it is sent to. */
    private static String pageOf(RoutingContext http) {
        return http.request().method().equals(HttpMethod.GET) && http.request().getHeader("HX-Request") == null
                ? http.request().uri()
                : referrer(http);
    }

    private static String referrer(RoutingContext http) {
        return requireNonNullElse(http.request().getHeader("Referer"), "").replaceFirst("^https?://[^/]*", "");
    }
}
