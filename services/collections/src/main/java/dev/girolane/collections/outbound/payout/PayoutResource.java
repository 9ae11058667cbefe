package dev.girolane.collections.outbound.payout;

import dev.girolane.collections.accounts.CachedTerms;
import dev.girolane.collections.accounts.TermsCache;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.books.outbound.OutboundViews;
import dev.girolane.collections.core.journal.Gate;
import dev.girolane.collections.core.journal.OutboundRules;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.PayoutView;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/payouts")
@Tag(name = "Payouts")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class PayoutResource {
    private final Database database;
    private final StartPayout starter;
    private final OutboundRepository outbounds;
    private final PayoutItems items;
    private final CollectionAccounts accounts;
    private final TermsCache termsCache;
    private final Books books;
    private final Idempotency idempotency;

    public record NewPayout(
            @NotNull Currency currency,

            @Schema(description = "All that can be paid out by default.")
            @Nullable
            @Positive
            @Max(Money.MAX_PAYMENT_MINOR_UNITS)
            Long amount)
            implements RequestBody {}

    PayoutResource(
            Database database,
            StartPayout starter,
            OutboundRepository outbounds,
            PayoutItems items,
            CollectionAccounts accounts,
            TermsCache termsCache,
            Books books,
            Idempotency idempotency) {
        this.database = database;
        this.starter = starter;
        this.outbounds = outbounds;
        this.items = items;
        this.accounts = accounts;
        this.termsCache = termsCache;
        this.books = books;
        this.idempotency = idempotency;
    }

    @POST
    @RequiresScope(Scope.PAYOUTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Pay the available balance out to the account's verified bank account",
            description =
                    "Without an amount, money in several collection accounts leaves as a payout from each. The answer is the largest.")
    @APIResponseSchema(value = PayoutView.class, responseCode = "201")
    public Uni<Answer> createPayout(@Context Call call, NewPayout request) {
        return Steps.outcomeOf(() -> accounts.requireDefault(call.caller().mode(), request.currency())
                        .chain(() -> describe(call, request)))
                .chain(described -> idempotency.once(
                        call,
                        database,
                        transaction -> described
                                .chain(own -> starter.start(transaction, own))
                                .map(payout -> Answer.created(OutboundViews.payout(payout)))));
    }

    @GET
    @RequiresScope(Scope.PAYOUTS_READ)
    @Operation(summary = "List payouts", description = "The operator sees every account's.")
    public Uni<Page<PayoutView>> listPayouts(
            @Context Call call,
            @RestQuery("status") @Nullable OutboundStatus status,
            @RestQuery("waiting_for") @Nullable WaitingFor waitingFor,
            @BeanParam Paging paging) {
        return outbounds
                .page(
                        database,
                        call.caller(),
                        OutboundRepository.Type.PAYOUT,
                        new OutboundRepository.Filter(status, waitingFor, List.of()),
                        paging)
                .map(page -> page.map(OutboundViews::payout));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.PAYOUTS_READ)
    @Operation(summary = "Read a payout")
    public Uni<PayoutView> getPayout(@Context Call call, @RestPath String id) {
        return find(call, id).map(OutboundViews::payout);
    }

    @GET
    @Path("/{id}/items")
    @RequiresScope(Scope.PAYOUTS_READ)
    @Operation(
            summary = "List the payments, refunds and fees that make up a payout",
            description = "Their `net` and `carried` add up to its amount.")
    public Uni<PayoutItems.Items> listPayoutItems(@Context Call call, @RestPath String id, @BeanParam Paging paging) {
        return find(call, id)
                .chain(payout -> database.transaction(transaction -> items.of(transaction, payout, paging)));
    }

    @POST
    @Path("/{id}/cancel")
    @RequiresScope(Scope.PAYOUTS_WRITE)
    @Operation(summary = "Cancel a payout that has not gone to the bank")
    @APIResponseSchema(value = PayoutView.class, responseCode = "200")
    public Uni<Answer> cancelPayout(@Context Call call, @RestPath String id) {
        return find(call, id)
                .chain(known -> idempotency.once(
                        call,
                        database,
                        transaction -> books.change(
                                        transaction,
                                        known,
                                        (journal, payout) -> OutboundRules.cancel(journal, payout.id()))
                                .map(payout -> Answer.ok(OutboundViews.payout(payout)))));
    }

    /** With no answer from {@code identity} the payout is accepted, and waits for its destination. */
    private Uni<StartPayout.Request> describe(Call call, NewPayout request) {
        Caller caller = call.caller();
        Currency currency = request.currency();
        Posting.About about = new Posting.About(caller.mode(), caller.accountId(), null, null, call.traceparent());
        return termsCache
                .fetch(caller.accountId())
                .onItemOrFailure()
                .transformToUni((terms, failure) -> failure == null
                        ? Steps.just(new StartPayout.Request(
                                about,
                                request.amount(),
                                CachedTerms.of(terms).reserve(currency),
                                requireDestination(terms, caller.mode(), currency)))
                        : termsCache
                                .latest(caller.accountId())
                                .map(cachedTerms -> new StartPayout.Request(
                                        about, request.amount(), cachedTerms.reserve(currency), null)));
    }

    private static Destination requireDestination(AccountTerms terms, Mode mode, Currency currency) {
        if (terms.account().status() != AccountStatus.ACTIVE) {
            throw Problem.forbidden("account_suspended", "This account is suspended, so it cannot be paid out.");
        }
        if (!Gate.mayBePaid(terms, mode)) {
            throw Problem.forbidden("kyb_not_approved", "Live payouts need the account's KYB to be approved.");
        }
        Destination destination = Gate.payoutAccount(terms, currency);
        if (destination == null) {
            throw Problem.conflict(
                    "no_payout_account",
                    "The account has no verified payout account in " + currency
                            + ". Add one, and have the operator verify it.");
        }
        return destination;
    }

    private Uni<Outbound> find(Call call, String id) {
        return outbounds.getVisible(database, call.caller(), OutboundRepository.Type.PAYOUT, new OutboundId(id));
    }
}
