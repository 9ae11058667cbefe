package dev.girolane.collections.mandate.payer;

import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.payin.branding.Brands;
import dev.girolane.collections.payin.checkout.BrandResource;
import dev.girolane.collections.payin.checkout.Checkout;
import dev.girolane.collections.payin.checkout.Visitor;
import dev.girolane.database.Steps;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.runtime.language.Words;
import dev.girolane.web.caller.Open;
import dev.girolane.web.page.Pages;
import dev.girolane.web.problem.Problem;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.time.Clock;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** The payer's page. Opening a link changes nothing, because mail scanners open links too. */
@Path("/mandates/{id: mdt_[0-9a-z]+}/{secret: [^/]+}")
@Open
@Cancellable(false)
public class MandatePageResource {
    private final FindParties finder;
    private final SignMandate signer;
    private final Brands brands;
    private final Clock clock;

    @CheckedTemplate(basePath = "Mandate")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance mandate(MandatePage page);
    }

    /** The fields of {@link AccountForm}. */
    public static final class Typed {
        @RestForm
        @Nullable
        String holder;

        @RestForm
        @Nullable
        String iban;

        @RestForm
        @Nullable
        String bic;

        @RestForm
        @Nullable
        String email;

        @RestForm
        @Nullable
        String street;

        @RestForm("post_code")
        @Nullable
        String postCode;

        @RestForm
        @Nullable
        String town;

        @RestForm
        @Nullable
        String country;

        @RestForm
        @Nullable
        String agreed;

        @Nullable
        String field(String name) {
            return switch (name) {
                case "holder" -> holder;
                case "iban" -> iban;
                case "bic" -> bic;
                case "email" -> email;
                case "street" -> street;
                case "post_code" -> postCode;
                case "town" -> town;
                case "country" -> country;
                case "agreed" -> agreed;
                default -> throw new IllegalArgumentException(name);
            };
        }
    }

    MandatePageResource(FindParties finder, SignMandate signer, Brands brands, Clock clock) {
        this.finder = finder;
        this.signer = signer;
        this.brands = brands;
        this.clock = clock;
    }

    @GET
    @Operation(hidden = true)
    public Uni<Response> showMandate(@Context RoutingContext http, @RestPath String id, @RestPath String secret) {
        return finder.byLink(id, secret).chain(parties -> {
            if (parties.stored().canBeSignedAt(clock.instant())) {
                return render(200, http, parties, MandatePage.Step.SIGN, AccountForm.toSign(parties));
            }
            return parties.mandate().status() == MandateStatus.PENDING
                    ? render(410, http, parties, MandatePage.Step.LINK_ENDED, AccountForm.EMPTY)
                    : render(200, http, parties, MandatePage.Step.SHOW, AccountForm.EMPTY);
        });
    }

    @POST
    @Operation(hidden = true)
    public Uni<Response> signMandate(
            @Context RoutingContext http, @RestPath String id, @RestPath String secret, @BeanParam Typed fields) {
        return onlyIf(
                parties -> parties.stored().canBeSignedAt(clock.instant()),
                http,
                id,
                secret,
                parties -> take(http, parties, MandatePage.Step.SIGN, fields));
    }

    @GET
    @Path("/account")
    @Operation(hidden = true)
    public Uni<Response> askForAccount(@Context RoutingContext http, @RestPath String id, @RestPath String secret) {
        return onlyIf(
                MandatePageResource::canChangeAccount,
                http,
                id,
                secret,
                parties -> render(200, http, parties, MandatePage.Step.CHANGE_ACCOUNT, AccountForm.EMPTY));
    }

    @POST
    @Path("/account")
    @Operation(hidden = true)
    public Uni<Response> changeAccount(
            @Context RoutingContext http, @RestPath String id, @RestPath String secret, @BeanParam Typed fields) {
        return onlyIf(
                MandatePageResource::canChangeAccount,
                http,
                id,
                secret,
                parties -> take(http, parties, MandatePage.Step.CHANGE_ACCOUNT, fields));
    }

    @GET
    @Path("/cancel")
    @Operation(hidden = true)
    public Uni<Response> askToCancel(@Context RoutingContext http, @RestPath String id, @RestPath String secret) {
        return onlyIf(
                MandatePageResource::canCancel,
                http,
                id,
                secret,
                parties -> render(200, http, parties, MandatePage.Step.ASK_TO_CANCEL, AccountForm.EMPTY));
    }

    @POST
    @Path("/cancel")
    @Operation(hidden = true)
    public Uni<Response> cancelAsPayer(@Context RoutingContext http, @RestPath String id, @RestPath String secret) {
        return onlyIf(
                MandatePageResource::canCancel,
                http,
                id,
                secret,
                parties -> signer.cancel(parties.stored().id()).replaceWith(() -> toFront(http, parties)));
    }

    @GET
    @Path("/mandate.pdf")
    @Operation(hidden = true)
    public Uni<Response> maskedCopy(@RestPath String id, @RestPath String secret) {
        return finder.byLink(id, secret)
                .chain(parties -> MandatePaperResource.download(MandateCopy.of(parties, false)));
    }

    @GET
    @Path("/style.css")
    @Operation(hidden = true)
    public Uni<Response> mandateStyleSheet(@RestPath String id, @RestPath String secret) {
        return finder.byLink(id, secret)
                .chain(parties -> brands.of(parties.mandate().account()))
                .map(brand -> BrandResource.asset(brand.styleSheet(), "text/css"));
    }

    @GET
    @Path("/logo")
    @Operation(hidden = true)
    public Uni<Response> mandateLogo(@RestPath String id, @RestPath String secret) {
        return finder.byLink(id, secret)
                .chain(parties -> brands.logo(parties.mandate().account()))
                .map(logo -> BrandResource.asset(logo.bytes(), logo.mediaType()));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        if (failure instanceof Problem problem && problem.status() == 404) {
            Words words = new Visitor(http).wordsOr(null);
            return Pages.html(
                    404, Pages.message(words.language(), words.say("mandate.not_found"), words.say("not_found.text")));
        }
        return Checkout.refusal(failure, http);
    }

    /** A step that the link's mandate does not allow leads to its front page, which says where it stands. */
    private Uni<Response> onlyIf(
            Predicate<Parties> allowed,
            RoutingContext http,
            String id,
            String secret,
            Function<Parties, Uni<Response>> step) {
        return finder.byLink(id, secret)
                .chain(parties -> allowed.test(parties) ? step.apply(parties) : Steps.just(toFront(http, parties)));
    }

    private static boolean canChangeAccount(Parties parties) {
        return SignMandate.takesAnotherAccount(parties.stored());
    }

    private Uni<Response> take(RoutingContext http, Parties parties, MandatePage.Step step, Typed fields) {
        Words words = words(http, parties);
        boolean first = step == MandatePage.Step.SIGN;
        AccountForm.Reading reading = AccountForm.sent(fields::field)
                .read(
                        parties.creditor().iban(),
                        parties.text(words).digest(),
                        first && SignMandate.needsEmail(parties));
        Mandate.Debtor debtor = reading.debtor();
        if (debtor == null) {
            return render(422, http, parties, step, reading.form());
        }
        Visitor.Trace visitor = new Visitor(http).trace();
        return (first
                        ? signer.sign(parties, debtor, reading.email(), words, visitor)
                        : signer.changeAccount(parties, debtor, words, visitor))
                .replaceWith(() -> toFront(http, parties));
    }

    private Uni<Response> render(
            int status, RoutingContext http, Parties parties, MandatePage.Step step, AccountForm form) {
        return brands.of(parties.mandate().account())
                .map(brand -> Pages.html(
                        status, Templates.mandate(new MandatePage(parties, step, words(http, parties), brand, form))));
    }

    private static boolean canCancel(Parties parties) {
        return parties.mandate().signedOn() != null && !parties.mandate().hasEnded();
    }

    private static Response toFront(RoutingContext http, Parties parties) {
        return Pages.redirect(
                303,
                URI.create(parties.stored().path() + "?lang="
                        + words(http, parties).locale().toLanguageTag()));
    }

    private static Words words(RoutingContext http, Parties parties) {
        return new Visitor(http).wordsOr(parties.customer().details().locale());
    }
}
