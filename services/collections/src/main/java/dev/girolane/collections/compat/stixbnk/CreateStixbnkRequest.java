package dev.girolane.collections.compat.stixbnk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.collections.accounts.TermsCache;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.payin.payment.CreatePayment;
import dev.girolane.collections.payin.payment.PaymentCommand;
import dev.girolane.database.Failures;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.json.Json;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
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
    private final TermsCache termsCache;
    private final boolean sandboxEnabled;

    CreateStixbnkRequest(
            CreatePayment creator,
            CollectionAccounts collectionAccounts,
            @RestClient MerchantNumbers merchants,
            TermsCache termsCache,
            @ConfigProperty(name = "girolane.stixbnk-sandbox", defaultValue = "true") boolean sandboxEnabled) {
        this.creator = creator;
        this.collectionAccounts = collectionAccounts;
        this.merchants = merchants;
        this.termsCache = termsCache;
        this.sandboxEnabled = sandboxEnabled;
    }

    Uni<Answer> forMerchant(Call call, StixbnkRequest request) {
        return create(call, request, command(call, request, AccountType.MERCHANT), StixbnkPayments.NAME);
    }

    Uni<Answer> forReseller(Call call, StixbnkRequest request) {
        PaymentCommand command = command(call, request, AccountType.RESELLER);
        if (request.merchantId() == null) {
            throw Problem.invalid("merchant_id", "is required");
        }
        Caller reseller = call.caller();
        return merchants
                .merchant(request.merchantId())
                .onFailure(Problems::isUnknownToService)
                .transform(unknown -> StixbnkRules.unlinked())
                .chain(merchant -> {
                    PaymentCommand own = command.forMerchant(
                            StixbnkRules.actingFor(merchant, reseller), request.nameForPayer(merchant.name()));
                    return merchant.fundsDestination() == AccountTerms.FundsDestination.PLATFORM
                            ? create(call, request, own, "stixpay")
                            : termsCache
                                    .fetch(reseller.accountId())
                                    .map(terms -> StixbnkRules.resellersAccount(
                                            terms.verifiedPayoutAccount(request.currency()),
                                            reseller.accountName(),
                                            request.currency(),
                                            command.mode()))
                                    .chain(payee -> create(call, request, own.straightTo(payee), "reseller"));
                });
    }

    private PaymentCommand command(Call call, StixbnkRequest request, AccountType expected) {
        Caller caller = call.caller();
        if (caller.accountType() != expected) {
            throw new Problem(401, "unauthenticated", "The key is not a " + Json.name(expected) + "'s.");
        }
        call.body().ifPresent(CreateStixbnkRequest::refusePayeeFields);
        Mode mode = StixbnkRules.mode(caller.mode(), requireNonNullElse(request.sandbox(), false), sandboxEnabled);
        return request.toCommand(mode, caller.accountName());
    }

    private Uni<Answer> create(Call call, StixbnkRequest request, PaymentCommand command, String fundsDestination) {
        String id = requireNonNull(command.origin()).id();
        Caller linked = command.merchant();
        StixbnkSummary summary = request.summary();
        return creator.create(
                        call,
                        command,
                        payment -> new CreatePayment.ApiPart(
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
                        .verified(new Reach(command.mode(), true, null))
                        .chain(others -> Uni.createFrom()
                                .<Answer>failure(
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
