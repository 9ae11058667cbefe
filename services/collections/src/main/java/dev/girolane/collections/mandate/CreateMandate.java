package dev.girolane.collections.mandate;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.customer.CustomerRepository;
import dev.girolane.collections.books.debit.DebitSettingsRepository;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.payin.payment.PlanDebit;
import dev.girolane.database.Database;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.MandateId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds a mandate for a customer. */
@Singleton
public final class CreateMandate {
    private final CollectionAccounts accounts;
    private final DebitSettingsRepository settings;
    private final CustomerRepository customers;
    private final MandateStore store;
    private final Database database;
    private final Clock clock;

    CreateMandate(
            CollectionAccounts accounts,
            DebitSettingsRepository settings,
            CustomerRepository customers,
            MandateStore store,
            Database database,
            Clock clock) {
        this.accounts = accounts;
        this.settings = settings;
        this.customers = customers;
        this.store = store;
        this.database = database;
        this.clock = clock;
    }

    /** Finds the account that the merchant collects into, or refuses. It comes before the transaction. */
    public Uni<Collecting> prepare(Caller merchant, @Nullable CollectionAccountId named) {
        if (merchant.mode() == Mode.LIVE && merchant.kybStatus() != KybStatus.APPROVED) {
            throw Problem.forbidden(
                    "kyb_not_approved", "Live mandates need the account's KYB to be approved. The sandbox works now.");
        }
        Collecting.Merchant who =
                new Collecting.Merchant(merchant.accountId(), merchant.mode(), merchant.accountName());
        return named == null
                ? prepare(who)
                : accounts.find(named)
                        .map(
                                found -> found.filter(account -> mayName(merchant, account))
                                        .orElseThrow(
                                                () -> Problem.invalid(
                                                        "collection_account_id",
                                                        "must be a collection account in EUR that is yours, or the operator's default")))
                        .chain(account -> into(who, account));
    }

    /** The same with the default account, for a merchant whom another service has checked. */
    public Uni<Collecting> prepare(Collecting.Merchant merchant) {
        // The default may come from a cache that has not heard of a new creditor id.
        return accounts.requireDefault(merchant.accountId(), merchant.mode(), MandateRules.EURO)
                .chain(usual -> accounts.get(usual.id()))
                .chain(account -> into(merchant, account));
    }

    private Uni<Collecting> into(Collecting.Merchant merchant, CollectionAccount account) {
        return settings.of(database, merchant.accountId(), merchant.mode())
                .map(rules -> new Collecting(
                        merchant, account, PlanDebit.requireCreditor(account, rules), rules.noticeDays()));
    }

    /** The customer stays locked until the mandate is stored, so a merge or an erasure either comes first or finds it. */
    Uni<StoredMandate> create(Transaction transaction, Collecting collecting, MandateCommand request) {
        return draft(transaction, collecting, MandateId.next(clock.instant()), request)
                .call(fresh -> store.insert(transaction, List.of(fresh)));
    }

    /** Opens the pending mandate that a first payment names. */
    public Uni<Void> createFor(Transaction transaction, Collecting collecting, Payment payment, DebitScheme scheme) {
        MandateCommand request = MandateCommandBuilder.mandateCommand()
                .customerId(requireNonNull(payment.terms().customerId()))
                .scheme(scheme)
                .build();
        return draft(transaction, collecting, requireNonNull(payment.details().setsUpMandate()), request)
                .chain(fresh -> store.insert(
                        transaction,
                        List.of(StoredMandateBuilder.from(fresh)
                                .firstPayment(payment.id())
                                .build())));
    }

    private Uni<StoredMandate> draft(
            Transaction transaction, Collecting collecting, MandateId id, MandateCommand request) {
        Collecting.Merchant merchant = collecting.merchant();
        return customers
                .survivor(
                        transaction,
                        merchant.accountId(),
                        merchant.mode(),
                        request.customerId(),
                        CustomerRepository.Lock.KEEP)
                .map(found -> found.orElseThrow(
                        () -> Problem.invalid("customer_id", "must be one of your customers that has not been erased")))
                .map(customer -> collecting.draft(id, request, customer, clock.instant()));
    }

    private static boolean mayName(Caller merchant, CollectionAccount account) {
        return account.mode() == merchant.mode()
                && account.currency().equals(MandateRules.EURO)
                && (account.isOwn() ? merchant.accountId().equals(account.accountId()) : account.isDefault());
    }
}
