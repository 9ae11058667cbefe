package dev.girolane.collections.payin.payment;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.debit.DebitSettingsRepository;
import dev.girolane.collections.books.debit.MandateRepository;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.core.debit.DebitSettings;
import dev.girolane.collections.core.debit.DebitTerms;
import dev.girolane.collections.core.debit.DebitTermsBuilder;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.database.Database;
import dev.girolane.model.Mode;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.money.CreditorId;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Checks that a new payment can be collected under its mandate, and says when and how. */
@Singleton
public final class PlanDebit {
    private final Database database;
    private final MandateRepository mandates;
    private final DebitSettingsRepository settings;
    private final CollectionAccounts accounts;
    private final Clock clock;

    public record Plan(Mandate mandate, CollectionAccount account, DebitTerms terms) {}

    PlanDebit(
            Database database,
            MandateRepository mandates,
            DebitSettingsRepository settings,
            CollectionAccounts accounts,
            Clock clock) {
        this.database = database;
        this.mandates = mandates;
        this.settings = settings;
        this.accounts = accounts;
        this.clock = clock;
    }

    /** Refuses an account that this merchant cannot collect into. */
    public static CreditorId requireCreditor(CollectionAccount account, DebitSettings rules) {
        if (!account.isOwn() && !rules.onOperatorAccount()) {
            throw Problem.forbidden(
                    "direct_debit_not_enabled",
                    "Direct debits into the operator's account need the operator's leave. Ask for that, or add a bank account of your own.");
        }
        CreditorId creditor = account.creditorId();
        if (creditor == null || !account.isVerified() || !account.active()) {
            throw Problem.conflict(
                    "no_creditor_id",
                    "Direct debits need a verified, active collection account in EUR that has a creditor_id, and "
                            + account.id() + " is not one.");
        }
        return creditor;
    }

    /** The mandate may end at any time after this, so a batch looks at it again. */
    public Uni<Plan> of(AccountId merchant, Mode mode, MandateId id, Currency currency, @Nullable LocalDate due) {
        return mandates.byId(database, List.of(id))
                .map(found -> Optional.ofNullable(found.get(id))
                        .filter(mandate -> mandate.account().equals(merchant) && mandate.mode() == mode)
                        .orElseThrow(() -> Problem.invalid("mandate_id", "must be one of your mandates in this mode")))
                .chain(mandate -> accounts.get(mandate.collectionAccount())
                        .chain(account -> settings.of(database, merchant, mode)
                                .map(rules -> plan(mandate, account, rules, currency, due))));
    }

    /** Gives the command the mandate's customer, account and method. */
    Uni<PaymentCommand> complete(AccountId merchant, MandateId id, PaymentCommand command) {
        return of(merchant, command.mode(), id, command.currency(), command.dueDate())
                .map(plan -> {
                    check(command, plan);
                    return PaymentCommandBuilder.from(command)
                            .debit(plan.terms())
                            .customerId(plan.mandate().customer())
                            .collectionAccountId(plan.account().id())
                            .methods(requireNonNullElse(command.methods(), List.of(PaymentMethod.DIRECT_DEBIT)))
                            .dueDate(requireNonNullElse(
                                    command.dueDate(), plan.terms().firstDay()))
                            .build();
                });
    }

    private void check(PaymentCommand command, Plan plan) {
        if (command.customerId() != null
                && !command.customerId().equals(plan.mandate().customer())) {
            throw Problem.invalid(
                    "customer_id",
                    "must be left out, or be the mandate's customer, "
                            + plan.mandate().customer());
        }
        if (command.collectionAccountId() != null
                && !command.collectionAccountId().equals(plan.account().id())) {
            throw Problem.invalid(
                    "collection_account_id",
                    "must be left out, or be the mandate's account, "
                            + plan.account().id());
        }
        if (command.expiresIn() != null
                && !clock.instant()
                        .plusSeconds(command.expiresIn())
                        .isAfter(DebitDays.endOf(plan.terms().firstDay()))) {
            throw Problem.invalid(
                    "expires_in",
                    "must reach beyond " + plan.terms().firstDay()
                            + ", the first day on which the debit can be collected");
        }
    }

    private Plan plan(
            Mandate mandate,
            CollectionAccount account,
            DebitSettings rules,
            Currency currency,
            @Nullable LocalDate due) {
        if (!currency.equals(account.currency())) {
            throw Problem.invalid("currency", "must be EUR for a direct debit");
        }
        Instant now = clock.instant();
        LocalDate today = DebitDays.today(now);
        LocalDate day = DebitDays.notBefore(
                requireNonNullElse(due, today), today.plusDays(mandate.noticeDays()), account.earliestDebitDay(now));
        if (!mandate.allowsDebitOn(day)) {
            throw Problem.invalid(
                            "mandate_id",
                            mandate.status() == MandateStatus.ACTIVE
                                    ? "will have been unused for 36 months by " + day + ". Ask the payer for a new one"
                                    : "must be active, and is " + Json.name(mandate.status()))
                    .withCode("mandate_not_active");
        }
        return new Plan(
                mandate,
                account,
                DebitTermsBuilder.debitTerms()
                        .mandate(mandate.id())
                        .mandateReference(mandate.reference())
                        .creditorId(requireCreditor(account, rules))
                        .scheme(mandate.scheme())
                        .firstDay(day)
                        .noticeDays(mandate.noticeDays())
                        .retries(mandate.oneOff() ? 0 : rules.retries())
                        .retryAfterDays(rules.retryAfterDays())
                        .fallback(CreatePayment.usualMethods(account))
                        .build());
    }
}
