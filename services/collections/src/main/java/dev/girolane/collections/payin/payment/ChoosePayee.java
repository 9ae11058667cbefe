package dev.girolane.collections.payin.payment;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.core.payment.PaymentMethods;
import dev.girolane.collections.core.payment.PaymentTerms;
import dev.girolane.collections.payin.series.StandingReferences;
import dev.girolane.database.Steps;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides which bank account a new payment is paid into. */
@Singleton
final class ChoosePayee {
    private final CollectionAccounts accounts;
    private final StandingReferences standing;
    private final ResellerTerms resellers;

    /**
     * The account that is paid, and the ways in which it can be.
     *
     * @param owner of an own account
     */
    record Target(
            CollectionAccountId id,
            @Nullable AccountId owner,
            PaymentDetails.Payee payee,
            List<PaymentMethod> usualMethods) {
        static Target of(CollectionAccount account) {
            return new Target(account.id(), account.accountId(), account.payee(), CreatePayment.usualMethods(account));
        }

        static Target direct(PaymentDetails.Payee payee) {
            return new Target(PaymentTerms.DIRECT, null, payee, PaymentMethods.without(PaymentMethods::needsStatement));
        }
    }

    ChoosePayee(CollectionAccounts accounts, StandingReferences standing, ResellerTerms resellers) {
        this.accounts = accounts;
        this.standing = standing;
        this.resellers = resellers;
    }

    Uni<Target> of(Caller merchant, PaymentCommand command) {
        PaymentDetails.Payee direct = command.direct();
        return resellers
                .check(merchant, command)
                .chain(reseller -> reseller.map(id -> ofReseller(id, command))
                        .orElseGet(() -> direct != null
                                ? straightTo(direct, merchant, command)
                                : collectionAccount(merchant.accountId(), command)
                                        .map(Target::of)));
    }

    private Uni<Target> ofReseller(AccountId reseller, PaymentCommand command) {
        return accounts.ownDefault(reseller, command.mode(), command.currency())
                .chain(own -> own.map(Target::of)
                        .map(Steps::just)
                        .orElseGet(
                                () -> resellers.payoutAccount(reseller, command).map(Target::direct)));
    }

    /** Such a payment can settle if the account that it names is one whose statement is read. */
    private Uni<Target> straightTo(PaymentDetails.Payee payee, Caller merchant, PaymentCommand command) {
        AccountId owner = command.paysReseller() ? merchant.resellerId() : merchant.accountId();
        return accounts.ownWith(payee.iban(), command.mode(), command.currency())
                .map(found -> found.filter(own -> Objects.equals(own.accountId(), owner))
                        .map(Target::of)
                        .orElseGet(() -> Target.direct(payee)));
    }

    private Uni<CollectionAccount> collectionAccount(AccountId merchant, PaymentCommand command) {
        SeriesId series = command.seriesId();
        CollectionAccountId named = command.collectionAccountId();
        if (series != null) {
            return ofSeries(merchant, series, command);
        }
        if (named != null) {
            return accounts.find(named)
                    .map(found -> found.filter(account -> mayTake(account, merchant, command))
                            .orElseThrow(() -> Problem.invalid(
                                    "collection_account_id",
                                    "must be a verified, active collection account in " + command.currency()
                                            + " that is yours or the operator's")));
        }
        // A challenge deposit proves who its payer is, which a statement that the merchant could have written does not.
        return command.challenge()
                ? accounts.requireDefault(command.mode(), command.currency())
                : accounts.requireDefault(merchant, command.mode(), command.currency());
    }

    private Uni<CollectionAccount> ofSeries(AccountId merchant, SeriesId series, PaymentCommand command) {
        return standing.series(merchant, command.mode(), series)
                .map(found -> found.filter(own -> own.currency().equals(command.currency()) && own.endedAt() == null)
                        .orElseThrow(() -> Problem.invalid(
                                "series_id",
                                "must be one of your payment series in " + command.currency() + " that has not ended"))
                        .collectionAccount())
                .invoke(id -> {
                    if (command.collectionAccountId() != null && !id.equals(command.collectionAccountId())) {
                        throw Problem.invalid(
                                "collection_account_id",
                                "must be left out, or be the account that the series is paid into");
                    }
                })
                .chain(accounts::get)
                .invoke(account -> {
                    if (!account.isVerified()) {
                        throw Problem.invalid("series_id", "is paid into an account that is no longer verified");
                    }
                });
    }

    /** Which of its accounts takes merchants' money is the operator's choice, so only its default can be named, or a mandate's. */
    private static boolean mayTake(CollectionAccount account, AccountId merchant, PaymentCommand command) {
        return account.mode() == command.mode()
                && account.currency().equals(command.currency())
                && account.active()
                && account.isVerified()
                && (account.isOwn()
                        ? merchant.equals(account.accountId())
                        : account.isDefault() || command.debit() != null);
    }
}
