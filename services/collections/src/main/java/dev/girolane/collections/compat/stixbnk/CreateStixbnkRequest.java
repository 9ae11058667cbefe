package dev.girolane.collections.compat.stixbnk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.collections.bankaccount.CollectionAccounts;
import dev.girolane.collections.payment.CreatePayment;
import dev.girolane.collections.terms.Tariffs;
import dev.girolane.database.Failures;
import dev.girolane.events.Mode;
import dev.girolane.events.account.AccountTerms;
import dev.girolane.events.account.AccountType;
import dev.girolane.events.json.Json;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Makes the payment that a merchant or a reseller asks for. */
@Singleton
final class CreateStixbnkRequest {
    private static final Pattern PAYEE_FIELD = Pattern.compile(
            "(?i)iban|bic|sort_code|account_number|return_url|(recipient|creditor|payee|beneficiary)(_.*)?");

    private final CreatePayment creator;
    private final CollectionAccounts collectionAccounts;
    private final MerchantNumbers merchants;
    private final Tariffs tariffs;
    private final boolean sandboxEnabled;

    CreateStixbnkRequest(
            CreatePayment creator,
            CollectionAccounts collectionAccounts,
            @RestClient MerchantNumbers merchants,
            Tariffs tariffs,
            @ConfigProperty(name = "girolane.stixbnk-sandbox", defaultValue = "true") boolean sandboxEnabled) {
        this.creator = creator;
        this.collectionAccounts = collectionAccounts;
        this.merchants = merchants;
        this.tariffs = tariffs;
        this.sandboxEnabled = sandboxEnabled;
    }

    Uni<Response> forMerchant(Call call, StixbnkRequest request) {
        return create(call, request, order(call, request, AccountType.MERCHANT), StixbnkPayments.NAME);
    }

    Uni<Response> forReseller(Call call, StixbnkRequest request) {
        CreatePayment.Order order = order(call, request, AccountType.RESELLER);
        if (request.merchantId() == null) {
            throw Problem.invalid("merchant_id", "is required");
        }
        Caller reseller = call.caller();
        return merchants
                .merchant(request.merchantId())
                .onFailure(Problems::isUnknownToService)
                .transform(unknown -> StixbnkRules.unlinked())
                .chain(merchant -> {
                    CreatePayment.Order own = order.forMerchant(
                            StixbnkRules.actingFor(merchant, reseller), request.nameForPayer(merchant.name()));
                    return merchant.fundsDestination() == AccountTerms.FundsDestination.PLATFORM
                            ? create(call, request, own, "stixpay")
                            : tariffs.fetch(reseller.accountId())
                                    .map(terms -> StixbnkRules.resellersAccount(
                                            terms.verifiedPayoutAccount(request.currency()),
                                            reseller.accountName(),
                                            request.currency(),
                                            order.mode()))
                                    .chain(payee -> create(call, request, own.straightTo(payee), "reseller"));
                });
    }

    private CreatePayment.Order order(Call call, StixbnkRequest request, AccountType expected) {
        Caller caller = call.caller();
        if (caller.accountType() != expected) {
            throw new Problem(401, "unauthenticated", "The key is not a " + Json.name(expected) + "'s.");
        }
        call.body().ifPresent(CreateStixbnkRequest::refusePayeeFields);
        Mode mode = StixbnkRules.mode(caller.mode(), requireNonNullElse(request.sandbox(), false), sandboxEnabled);
        return new CreatePayment.Order(
                request.toPayment(), mode, StixbnkPayments.newOrigin(mode), request.nameForPayer(caller.accountName()));
    }

    private Uni<Response> create(
            Call call, StixbnkRequest request, CreatePayment.Order order, String fundsDestination) {
        String id = requireNonNull(order.origin()).id();
        Caller linked = order.merchant();
        StixbnkSummary summary = request.summary();
        return creator.create(
                        call,
                        order,
                        payment -> new Idempotency.Prepared(
                                List.of(StixbnkPayments.insert(
                                        id, payment, call.caller().mode(), linked, summary)),
                                Answer.ok(new StixbnkCreated(
                                        true,
                                        id,
                                        payment.checkoutUrl(),
                                        payment.expiresAt().truncatedTo(ChronoUnit.SECONDS),
                                        linked == null ? null : linked.accountNumber(),
                                        linked == null ? null : linked.accountName(),
                                        fundsDestination,
                                        payment.sandbox() ? true : null))))
                .onFailure(failure -> Failures.violates(failure, "stixbnk_reference_once"))
                .transform(failure -> Problem.conflict(
                        "duplicate_reference", "This reference has been used. Each payment needs a new one."))
                .onFailure(failure -> failure instanceof Problem problem
                        && problem.code().equals(CollectionAccounts.NONE_IN_CURRENCY))
                .recoverWithUni(() -> collectionAccounts
                        .all(order.mode())
                        .chain(others -> Uni.createFrom()
                                .<Response>failure(
                                        StixbnkRules.noPlatformAccount(request.currency(), !others.isEmpty()))));
    }

    private static void refusePayeeFields(JsonNode body) {
        body.fieldNames().forEachRemaining(field -> {
            if (PAYEE_FIELD.matcher(field).matches()) {
                throw Problem.invalid(field, "must not be sent: the platform sets the payee and the bank's return URL");
            }
        });
    }
}
