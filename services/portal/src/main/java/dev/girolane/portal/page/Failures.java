package dev.girolane.portal.page;

import static java.nio.charset.StandardCharsets.UTF_8;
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
import java.net.URLEncoder;
import java.util.List;
import java.util.Set;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Shows a failure: inside the form that met it, with or without a script, or else as a page. */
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
        static native TemplateInstance problem(String text, @Nullable String signIn);

        static native TemplateInstance failure(String title, String text, @Nullable String signIn);

        static native TemplateInstance bare(String text, String signIn);
    }

    Failures(Pages pages, Frame frame, Visit visit, Form form) {
        this.pages = pages;
        this.frame = frame;
        this.visit = visit;
        this.form = form;
    }

    @ServerExceptionMapper({Throwable.class, WebApplicationException.class})
    Response show(Throwable failure, RoutingContext http) {
        String signIn = "/portal/sign-in?to=" + URLEncoder.encode(pageOf(http), UTF_8);
        if (failure instanceof SignedOut) {
            return pages.go(signIn);
        }
        Refused refusal = explain(failure, http);
        if (refusal.code().equals(KeyExchange.CANNOT_ACT)) {
            visit.stopActing();
        }
        String text = String.valueOf(refusal.getMessage());
        String remedy = refusal.code().equals("fresh_sign_in_required") ? signIn : null;
        if (pages.isPartial()) {
            return pages.html(refusal.status(), Templates.problem(text, remedy));
        }
        if (failure instanceof Refused
                && MISTAKES.contains(refusal.status())
                && http.request().method().equals(HttpMethod.POST)
                && pageOf(http).matches("/portal([/?][!-~]*)?")) {
            return pages.backTo(pageOf(http), Mistake.of(pageOf(http), http.normalizedPath(), text, typed()));
        }
        return pages.html(
                refusal.status(),
                hasFrame()
                        ? Templates.failure(refusal.status() == 404 ? "Not found" : "That did not work", text, remedy)
                        : Templates.bare(text, "/portal/sign-in"));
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
        if (failure instanceof Refused refused) {
            return refused;
        }
        if (failure instanceof WebApplicationException bad && bad.getResponse().getStatus() < 500) {
            int status = bad.getResponse().getStatus();
            return status == 404
                    ? Refused.notFound()
                    : new Refused(
                            status,
                            "bad_request",
                            "The portal cannot read this request, or a part of it is too large.");
        }
        String id = http.request().getHeader(Headers.REQUEST_ID);
        LOG.errorf(failure, "Request %s failed", id);
        return failure instanceof UncheckedIOException
                ? new Refused(
                        503,
                        "unavailable",
                        "A part of the platform did not answer. Try again in a moment: the same form never acts twice.")
                : new Refused(
                        500,
                        "internal_error",
                        "Something went wrong on our side. The operator can find it in the log as " + id + ".");
    }

    /** The page that the user is on, which for a form is not the URL that it is sent to. */
    private static String pageOf(RoutingContext http) {
        return http.request().method().equals(HttpMethod.GET) && http.request().getHeader("HX-Request") == null
                ? http.request().uri()
                : requireNonNullElse(http.request().getHeader("Referer"), "").replaceFirst("^https?://[^/]*", "");
    }
}
