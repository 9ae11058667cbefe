package dev.girolane.pis.journey;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.http.BankTokens;
import dev.girolane.database.Steps;
import dev.girolane.model.instruction.HolderIds;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.money.Iban;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.OpenedPayment;
import dev.girolane.pis.connector.ReturnPages;
import dev.girolane.pis.connector.Submission;
import dev.girolane.pis.transfer.AuthoriseTransfers;
import dev.girolane.psd2.Notices;
import dev.girolane.runtime.language.Words;
import dev.girolane.web.caller.Open;
import dev.girolane.web.page.Pages;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Leads a payer through the steps at their bank, and takes them back from it. */
@Path("/banks")
@Open
@Cancellable(false)
public class JourneyResource {
    private static final Logger LOG = Logger.getLogger(JourneyResource.class);
    private static final String JOURNEY = "/{id: journey_[0-9a-z]+}";

    private final JourneyRepository repository;
    private final Journeys journeys;
    private final JourneySigning signing;
    private final AuthoriseTransfers transfers;
    private final ReturnPages pages;
    private final JourneyPages screens;
    private final BankTokens tokens;
    private final Banks banks;

    public record State(boolean ended) {}

    JourneyResource(
            JourneyRepository repository,
            Journeys journeys,
            JourneySigning signing,
            AuthoriseTransfers transfers,
            ReturnPages pages,
            JourneyPages screens,
            BankTokens tokens,
            Banks banks) {
        this.repository = repository;
        this.journeys = journeys;
        this.signing = signing;
        this.transfers = transfers;
        this.pages = pages;
        this.screens = screens;
        this.tokens = tokens;
        this.banks = banks;
    }

    @GET
    @Path(JOURNEY)
    @Operation(hidden = true)
    public Uni<Response> show(@Context RoutingContext http, @RestPath String id) {
        return step(repository.get(id), journey -> next(http, journey));
    }

    @POST
    @Path(JOURNEY + "/account")
    @Operation(hidden = true)
    public Uni<Response> chooseAccount(
            @Context RoutingContext http,
            @RestPath String id,
            @RestForm @Nullable String iban,
            @RestForm("user_id") @Nullable String userId) {
        return step(repository.get(id), journey -> {
            BankProfile bank = bankOf(journey);
            boolean asked = !journey.withdrawn() && !journey.needsLogin(bank) && journey.needsDetails(bank);
            return asked ? openWith(http, journey, screens.questions(journey, userId, iban)) : next(http, journey);
        });
    }

    @POST
    @Path(JOURNEY + "/same-device")
    @Operation(hidden = true)
    public Uni<Response> openApp(@Context RoutingContext http, @RestPath String id) {
        return step(
                repository.get(id),
                journey -> journey.withdrawn() || journey.authorisationId() == null || journey.endsWithItsApproval()
                        ? next(http, journey)
                        : signing.start(journey, BankId.ON_THIS_DEVICE)
                                .map(sca -> Pages.redirect(
                                        303, BankId.appLink(journey.mode(), sca, pages.named(journey.id())))));
    }

    @POST
    @Path(JOURNEY + "/cancel")
    @Operation(hidden = true)
    public Uni<Response> cancel(@RestPath String id) {
        return repository.get(id).chain(this::giveUp);
    }

    @GET
    @Path(JOURNEY + "/qr.png")
    @Operation(hidden = true)
    public Uni<Response> qrCode(@RestPath String id) {
        return repository
                .get(id)
                .chain(signing::poll)
                .map(sca -> Response.ok(BankId.qrCode(sca), "image/png")
                        .header("Cache-Control", "no-store")
                        .build());
    }

    @GET
    @Path(JOURNEY + "/state")
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(hidden = true)
    public Uni<Response> state(@RestPath String id) {
        return repository
                .get(id)
                .chain(journey -> journey.withdrawn()
                        ? Steps.just(true)
                        : signing.poll(journey).map(ScaWire.Sca::ended))
                .map(ended -> Response.ok(new State(ended))
                        .header("Cache-Control", "no-store")
                        .build());
    }

    /** Where a bank with a pre-step sends the payer after their login. */
    @GET
    @Path("/login")
    @Operation(hidden = true)
    public Uni<Response> loggedIn(
            @Context RoutingContext http, @RestQuery @Nullable String state, @RestQuery @Nullable String code) {
        return step(journeyOf(state), journey -> {
            if (!journey.needsLogin(bankOf(journey))) {
                return next(http, journey);
            }
            return code == null ? giveUp(journey) : finishLogin(journey, code);
        });
    }

    /** Sends the holder on even if the bank refuses its code, because only its status counts. If it does not answer, a reload tries again. */
    @GET
    @Path("/return")
    @Operation(hidden = true)
    public Uni<Response> comeBack(
            @RestQuery @Nullable String state,
            @RestQuery @Nullable String code,
            @RestQuery("auth_code") @Nullable String authCode,
            @RestQuery @Nullable String confirmationCode) {
        String given = Malformed.text(
                "code", authCode != null ? authCode : confirmationCode != null ? confirmationCode : code, 4_096);
        if (state != null && state.matches(AuthoriseTransfers.SIGNING_ID)) {
            return transfers.comeBack(state, given).map(next -> Pages.redirect(303, next));
        }
        return journeyOf(state)
                .call(journey -> (given == null || journey.bankId() == null
                                ? Steps.done()
                                : signing.finish(journey, given))
                        .onFailure()
                        .invoke(failure -> LOG.warnf("The code of %s was not taken: %s", journey.key(), failure))
                        .onFailure(failure -> !signing.needsCode(journey) || BankRefusal.isClear(failure))
                        .recoverWithNull())
                .map(JourneyResource::goBack);
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return Notices.refusal(failure, http);
    }

    /** If the bank fails, a payer who has a choice of banks is led back to it. Any other is asked to try again. */
    private Uni<Response> step(Uni<Journey> found, Function<Journey, Uni<Response>> step) {
        return found.chain(journey -> Uni.createFrom()
                .deferred(() -> step.apply(journey))
                .onFailure(failure -> journey.shop() != null && BankRefusal.isOfBank(failure))
                .recoverWithUni(failure -> {
                    LOG.warnf("The bank of %s failed, and its payer goes back: %s", journey.key(), failure);
                    return repository
                            .change(journey.id(), Journey::withoutItsBank)
                            .map(JourneyResource::goBack);
                }));
    }

    private Uni<Response> next(RoutingContext http, Journey journey) {
        BankProfile bank = bankOf(journey);
        if (journey.withdrawn()) {
            return Steps.just(goBack(journey));
        }
        if (journey.needsLogin(bank)) {
            return Steps.just(Pages.redirect(
                    303, tokens.preStep(bank, bank.dialect().scope(), pages.named("login"), journey.id())));
        }
        if (journey.needsDetails(bank)) {
            return accountPage(http, journey, screens.questions(journey, null, null), null);
        }
        if (!journey.left()) {
            return journeys.openAtBank(journey)
                    .chain(() -> repository.change(journey.id(), Journey::leaving))
                    .chain(left -> left.withdrawn() ? next(http, left) : sign(http, left));
        }
        // A link that has been used must not start a second payment.
        return journeys.status(journey)
                .chain(reported -> reported.status() == InstructionStatus.AWAITING_APPROVAL
                        ? sign(http, journey)
                        : Steps.just(goBack(journey)));
    }

    private Uni<Response> openWith(RoutingContext http, Journey journey, JourneyPages.Questions answers) {
        return Uni.createFrom()
                .item(() -> {
                    Malformed.unless(
                            !answers.asksUserId()
                                    || (!answers.userId().isEmpty()
                                            && answers.userId().matches(HolderIds.FORM)),
                            "Your user id",
                            "must be from 1 to 140 letters, digits or signs, with no accents");
                    Journey named = answers.asksUserId() ? journey.as(answers.userId()) : journey;
                    return answers.asksAccount()
                            ? named.from(Malformed.parse("Your account", answers.iban(), Iban::new))
                            : named;
                })
                .chain(journeys::openAtBank)
                .chain(opened -> next(http, opened))
                .onFailure(failure -> failure instanceof Malformed || BankRefusal.isClear(failure))
                .recoverWithUni(failure -> accountPage(
                        http,
                        journey,
                        answers,
                        failure instanceof BankRefusal refusal
                                ? "The bank refused it. " + refusal.text()
                                : failure.getMessage()));
    }

    private Uni<Response> finishLogin(Journey journey, String code) {
        BankProfile bank = bankOf(journey);
        return tokens.payerToken(bank, bank.dialect().scope(), pages.named("login"), journey.id(), code)
                .chain(token -> repository.change(journey.id(), now -> now.loggedIn(token.accessToken())))
                .map(known -> Pages.redirect(303, pages.named(known.id())));
    }

    private Uni<Response> sign(RoutingContext http, Journey journey) {
        if (journey.page() != null) {
            return Steps.just(Pages.redirect(303, journey.page()));
        }
        if (journey.inApp()) {
            return Steps.just(Pages.html(200, screens.app(words(http), journey)));
        }
        return signing.start(journey, BankId.BY_QR_CODE)
                .map(sca -> sca.page() != null
                        ? Pages.redirect(303, sca.page())
                        : BankId.wasChosen(sca)
                                ? Pages.html(200, screens.bankId(words(http), journey))
                                : Pages.html(200, screens.app(words(http), journey)));
    }

    /** Withdraws the payment, unless it has been signed in the meantime. */
    private Uni<Response> giveUp(Journey journey) {
        Submission payment = journey.submission(banks);
        return journeys.status(journey)
                .chain(reported -> reported.code() == BankStatus.Code.RCVD
                        ? journeys.withdraw(List.of(new OpenedPayment(payment, journey.id())))
                        : Steps.done())
                .onFailure()
                .recoverWithNull()
                .replaceWith(goBack(journey));
    }

    private Uni<Journey> journeyOf(@Nullable String state) {
        return repository.get(state != null && state.matches("[0-9a-z_]+") ? state : "");
    }

    private BankProfile bankOf(Journey journey) {
        return banks.require(journey.mode(), journey.bank());
    }

    private Uni<Response> accountPage(
            RoutingContext http, Journey journey, JourneyPages.Questions asked, @Nullable String problem) {
        return screens.account(words(http), journey, asked, problem)
                .map(page -> Pages.html(problem == null ? 200 : 422, page));
    }

    private static Words words(RoutingContext http) {
        return JourneyPages.PHRASES.following(http);
    }

    private static Response goBack(Journey journey) {
        return Pages.redirect(303, journey.returnUrl());
    }
}
