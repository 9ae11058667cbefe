package dev.girolane.pis.connection;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.BankAdvice;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.Psu;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.PaymentOrderBuilder;
import dev.girolane.bank.order.Product;
import dev.girolane.database.Steps;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.model.instruction.HolderIds;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.pis.connection.ConnectionTest.Result;
import dev.girolane.pis.connection.ConnectionTest.Step;
import dev.girolane.pis.connector.OpenedPayment;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.ReturnPages;
import dev.girolane.pis.connector.StepwisePaymentConnector;
import dev.girolane.pis.connector.Submission;
import dev.girolane.pis.journey.BankId;
import dev.girolane.psd2.connector.AuthorisationConnector;
import dev.girolane.psd2.connector.Connectors;
import dev.girolane.psd2.connector.PendingApproval;
import dev.girolane.psd2.connector.ReturnUrl;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Does what a checkout would, step by step, with a payment of one cent that nobody is sent to sign. */
@Singleton
final class TestConnection {
    /** The example in the IBAN standard's own registry. */
    private static final Iban ANY_ACCOUNT = new Iban("DE89370400440532013000");

    private static final String ACCEPTED = "The bank answered, and accepted the credentials.";

    private final Connectors connectors;
    private final ReturnPages pages;
    private final Clock clock;

    @Schema(name = "BankConnectionTestPayer")
    public record Payer(
            @Schema(description = "An account at this bank, where the bank needs one.") @Nullable
            Iban debtorIban,

            @Schema(description = "Its holder's user id, where the bank needs one.") @Nullable
            String psuId) {}

    TestConnection(Connectors connectors, ReturnPages pages, Clock clock) {
        this.connectors = connectors;
        this.pages = pages;
        this.clock = clock;
    }

    Uni<ConnectionTest> test(Connection connection, AccountId operator, Payer payer) {
        if (payer.psuId() != null && (payer.psuId().isBlank() || !payer.psuId().matches(HolderIds.FORM))) {
            throw Problem.invalid("psu_id", HolderIds.NOT_OF_THE_FORM + ", and not blank");
        }
        List<String> missing = connection.credentials().missingFor(connection.dialect());
        if (!missing.isEmpty()) {
            Step lacking = new Step(
                    "credentials",
                    Result.FAILED,
                    "Load these credentials first: " + String.join(", ", missing) + "."
                            + (missing.contains("tls_key")
                                    ? " If the bank wants no client certificate, set overrides.mutual_tls to false."
                                    : ""),
                    missing.get(0));
            return Steps.just(ConnectionTest.of(List.of(lacking), clock.instant()));
        }
        BankProfile bank = connection.profiles().stream().findFirst().orElseGet(connection::profile);
        Submission payment = new Submission(
                Ids.secret(), bank, order(bank, payer), Psu.of(operator, null).named(payer.psuId(), null));
        List<Step> steps =
                new ArrayList<>(List.of(Step.passed("credentials", "All that the profile needs is loaded.")));
        return access(payment)
                .invoke(steps::add)
                .call(access -> access.result() == Result.FAILED
                        ? Steps.done()
                        : initiate(payment, steps, connection.settings().lastTest()))
                .map(last -> ConnectionTest.of(steps, clock.instant()));
    }

    /** Asks about a payment that does not exist. A bank says "unknown" only to a client that it accepts. */
    private Uni<Step> access(Submission payment) {
        return Uni.createFrom()
                .deferred(() ->
                        connector(payment).status(payment, UUID.randomUUID().toString()))
                .map(status -> Step.passed("access", ACCEPTED))
                .onFailure()
                .recoverWithItem(failure -> {
                    if (!(failure instanceof BankRefusal refusal)) {
                        return Step.of("access", Result.FAILED, failure);
                    }
                    if (refusal.status() == 401
                            && payment.bank().dialect().access() == Dialect.Access.PRE_STEP
                            && !refusal.code().matches("(CERTIFICATE|SIGNATURE).*")) {
                        return Step.passed(
                                "access", "The bank answered. It checks the credentials only when a payer logs in.");
                    }
                    boolean berlin = payment.bank().dialect().protocol() == Dialect.Protocol.BERLIN;
                    if (refusal.code().matches("RESOURCE_UNKNOWN|FORMAT_ERROR")
                            || (!berlin && refusal.code().matches("(?i).*(RESOURCE_UNKNOWN|NOT_FOUND).*"))) {
                        return Step.passed("access", ACCEPTED);
                    }
                    return refusal.status() == 404 && !refusal.code().equals("PRODUCT_UNKNOWN")
                            ? new Step(
                                    "access",
                                    Result.FAILED,
                                    refusal.getMessage() + ": it has no such path. Check url, to which Girolane adds "
                                            + payment.bank().dialect().paymentsPath()
                                            + ", and overrides.payments_path.",
                                    "url")
                            : Step.of("access", Result.FAILED, refusal);
                });
    }

    /** A test that tries no payment cannot clear the failure of one that did, unless none can be tried at this bank. */
    private Uni<?> initiate(Submission payment, List<Step> steps, @Nullable ConnectionTest earlier) {
        Dialect dialect = payment.bank().dialect();
        String lacking = dialect.access() == Dialect.Access.PRE_STEP
                ? "Only a payer who logs in can start a payment here, so try a checkout."
                : dialect.has(Dialect.Feature.DEBTOR_REQUIRED)
                                && payment.order().debtor() == null
                        ? "To try a payment, test again with the debtor_iban of an account at this bank."
                        : dialect.psuIdRequired() && payment.psu().id() == null
                                ? "To try a payment, test again with a holder's psu_id."
                                : null;
        if (lacking != null) {
            boolean stands =
                    earlier != null && earlier.failedAtPayment() && dialect.access() != Dialect.Access.PRE_STEP;
            return Steps.just(steps.add(new Step(
                    "initiation",
                    stands ? Result.FAILED : Result.SKIPPED,
                    "The bank answered, but no payment was tried. " + lacking,
                    null)));
        }
        ReturnUrl back = pages.afterSigning("test");
        return Uni.createFrom()
                .deferred(() -> connector(payment).open(payment, back))
                .onItemOrFailure()
                .transformToUni((opened, failure) -> {
                    if (failure != null) {
                        return Steps.just(steps.add(refusedInitiation(payment, failure)));
                    }
                    steps.add(Step.passed("initiation", "The bank took the payment."));
                    return approval(payment, opened, back)
                            .invoke(steps::add)
                            .chain(() -> status(payment, opened))
                            .invoke(steps::add)
                            .chain(() -> cancellation(payment, opened))
                            .map(steps::add);
                });
    }

    private static Step refusedInitiation(Submission payment, Throwable failure) {
        if (failure instanceof Malformed malformed) {
            return new Step(
                    "initiation",
                    Result.FAILED,
                    "The payment could not be written for this bank: " + malformed.getMessage(),
                    null);
        }
        Step step = Step.of("initiation", Result.FAILED, failure);
        if (step.setting() != null
                || payment.order().debtor() != null
                || !step.detail().toLowerCase(Locale.ROOT).contains("debtor")) {
            return step;
        }
        return payment.bank().dialect().omitDebtor()
                ? new Step(
                        step.name(),
                        step.result(),
                        step.detail()
                                + " Add debtor_required to overrides.features, so that payers are asked for their IBAN.",
                        "overrides.features")
                : new Step(
                        step.name(),
                        step.result(),
                        step.detail()
                                + " Set overrides.omit_debtor to true, so that payers choose their account at the bank.",
                        "overrides.omit_debtor");
    }

    private Uni<Step> approval(Submission payment, PaymentConnector.Opened opened, ReturnUrl back) {
        BankProfile bank = payment.bank();
        Uni<PendingApproval> started = opened.started() != null
                ? Steps.just(opened.started())
                : Uni.createFrom()
                        .deferred(() -> {
                            String resource = connectors
                                    .of(StepwisePaymentConnector.class, bank)
                                    .resource(payment, opened.bankId());
                            return connectors
                                    .of(AuthorisationConnector.class, bank)
                                    .startWith(
                                            new AuthorisationConnector.Subject(bank, "payment", resource),
                                            new AuthorisationConnector.Holder(
                                                    payment.psu(),
                                                    back,
                                                    bank.dialect().approvesOnPage()),
                                            List.of());
                        })
                        .map(sca -> BankId.wasChosen(sca)
                                ? new PendingApproval(null, back.page())
                                : new PendingApproval(sca.authorisationId(), sca.page()));
        return started.map(pending -> pending.page() != null || bank.dialect().psuIdRequired()
                        ? Step.passed(
                                "approval",
                                pending.page() != null
                                        ? "Payers get a page to approve on."
                                        : "Payers approve in the bank's app.")
                        : new Step(
                                "approval",
                                Result.FAILED,
                                "The bank gave no page, so it asks payers in its app, and must be told who they are. Set overrides.approval to decoupled and overrides.psu_id_required to true.",
                                "overrides.psu_id_required"))
                .onFailure()
                .recoverWithItem(failure -> Step.of("approval", Result.FAILED, failure));
    }

    /** A bank that gives an unsigned payment one of its "signed" statuses would have every checkout shown as paid. */
    private Uni<Step> status(Submission payment, PaymentConnector.Opened opened) {
        BankProfile bank = payment.bank();
        return connector(payment)
                .status(payment, opened.bankId())
                .map(reported -> {
                    if (reported.status() == InstructionStatus.AWAITING_APPROVAL || reported.isAmbiguousAt(bank)) {
                        return Step.passed(
                                "status", "The bank reports the unsigned payment as " + reported.code() + ".");
                    }
                    if (reported.status() == InstructionStatus.ACCEPTED) {
                        return new Step(
                                "status",
                                Result.FAILED,
                                "The bank reports " + reported.code()
                                        + " before anyone has signed. Add that to overrides.ambiguous_statuses.",
                                "overrides.ambiguous_statuses");
                    }
                    return new Step(
                            "status",
                            Result.FAILED,
                            "The bank reports the unsigned payment as "
                                    + requireNonNullElse(reported.code(), "something unknown") + ".",
                            null);
                })
                .onFailure()
                .recoverWithItem(failure -> Step.of("status", Result.FAILED, failure));
    }

    private Uni<Step> cancellation(Submission payment, PaymentConnector.Opened opened) {
        if (!payment.bank().has(Dialect.Feature.CANCELLATION)
                || !connectors.has(StepwisePaymentConnector.class, payment.bank())) {
            return Steps.just(Step.passed("cancellation", "An unsigned payment cannot be cancelled here. It lapses."));
        }
        return connector(payment)
                .withdraw(List.of(new OpenedPayment(payment, opened.bankId())))
                .map(done -> Step.passed("cancellation", "The bank took the cancellation."))
                .onFailure()
                .recoverWithItem(failure -> new Step(
                        "cancellation",
                        Result.WARNING,
                        "Payers can pay, but can still approve a payment that is cancelled here. "
                                + BankAdvice.about(failure).detail(),
                        "overrides.features"));
    }

    /** A euro payment where the bank has those, since many have nothing else. */
    private PaymentOrder order(BankProfile bank, Payer payer) {
        Set<Product> offered = bank.dialect().products().keySet();
        Product product = Stream.of(Product.SEPA, Product.INSTANT_SEPA, Product.INTERNATIONAL)
                .filter(offered::contains)
                .findFirst()
                .orElse(Product.DOMESTIC);
        Money cent = new Money(1, Currency.getInstance("EUR"));
        Credit credit = Credit.referenced(
                cent,
                ANY_ACCOUNT,
                "Connection test",
                CreditorReference.random(ThreadLocalRandom.current()),
                "Do not approve");
        return PaymentOrderBuilder.from(PaymentOrder.single(payer.debtorIban(), credit))
                .product(product)
                .build();
    }

    private PaymentConnector connector(Submission payment) {
        return connectors.of(PaymentConnector.class, payment.bank());
    }
}
