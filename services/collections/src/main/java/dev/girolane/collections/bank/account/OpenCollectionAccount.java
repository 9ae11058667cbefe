package dev.girolane.collections.bank.account;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bank.client.BankDirectory;
import dev.girolane.collections.bank.client.BankFileClient;
import dev.girolane.collections.bank.client.SandboxOwnerClient;
import dev.girolane.collections.books.ledger.Ledger;
import dev.girolane.collections.core.debit.DebitFormat;
import dev.girolane.collections.core.ledger.OwnBooks;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.NewAddress;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Adds a collection account, posts its opening balance and starts reading it. */
@Singleton
final class OpenCollectionAccount {
    private static final int MOST_OWN = 50;

    private final Database database;
    private final CollectionAccounts accounts;
    private final BankDirectory banks;
    private final SandboxOwnerClient sandboxBank;
    private final BankFileClient pis;
    private final StatementReader reader;
    private final Ledger ledger;
    private final Idempotency idempotency;
    private final OwnAccountGuard guard;
    private final Clock clock;

    OpenCollectionAccount(
            Database database,
            CollectionAccounts accounts,
            BankDirectory banks,
            @RestClient SandboxOwnerClient sandboxBank,
            @RestClient BankFileClient pis,
            StatementReader reader,
            Ledger ledger,
            Idempotency idempotency,
            OwnAccountGuard guard,
            Clock clock) {
        this.guard = guard;
        this.database = database;
        this.accounts = accounts;
        this.banks = banks;
        this.sandboxBank = sandboxBank;
        this.pis = pis;
        this.reader = reader;
        this.ledger = ledger;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    /** Its feed is opened before the answer where that can be done, so that a statement may follow at once. */
    Uni<Answer> open(Call call, NewCollectionAccount request) {
        CollectionAccountId id = CollectionAccountId.next(clock.instant());
        Function<OwnAccountGuard.Admission, CollectionAccount> account =
                admission -> describe(id, call.caller().mode(), admission, request);
        return Steps.outcomeOf(() -> guard.admit(call.caller(), request.accountId())
                        .call(admission -> checkBank(account.apply(admission))))
                .chain(checked -> idempotency.once(
                        call,
                        database,
                        transaction -> checked.chain(
                                admission -> add(transaction, call.caller(), account.apply(admission), admission))))
                .call(() -> reader.openNow(id));
    }

    private Uni<Answer> add(
            Transaction transaction, Caller caller, CollectionAccount account, OwnAccountGuard.Admission admission) {
        return requireRoom(transaction, account)
                .chain(() -> accounts.add(transaction, account, caller.ownId()))
                .chain(() -> ledger.post(
                        transaction, List.of(openingBalance("opening_balance", account, account.openingBalance()))))
                .chain(() -> reader.readSoon(transaction, account.id()))
                .chain(() -> guard.tell(
                        transaction,
                        admission.owners(),
                        account,
                        "A bank account was added for your payments",
                        "If that was none of you, switch the account off in the portal, and change your passwords."))
                .chain(() -> accounts.reread(transaction, account.id()))
                .map(Answer::created);
    }

    private Uni<?> requireRoom(Transaction transaction, CollectionAccount account) {
        AccountId owner = account.accountId();
        return owner == null
                ? Steps.done()
                : accounts.countOf(transaction, owner, account.mode()).invoke(count -> {
                    if (count >= MOST_OWN) {
                        throw Problem.conflict(
                                "too_many_accounts",
                                "An account can have " + MOST_OWN + " bank accounts of its own in a mode.");
                    }
                });
    }

    private CollectionAccount describe(
            CollectionAccountId id, Mode mode, OwnAccountGuard.Admission admission, NewCollectionAccount request) {
        Instant now = clock.instant();
        LocalDate today = LocalDate.now(clock);
        LocalDate openingDate = requireNonNullElse(request.openingDate(), today);
        checkOpeningDate(openingDate, today);
        if (request.iban().needsQrReference()) {
            throw Problem.invalid("iban", Iban.NO_QR_IBAN);
        }
        boolean atSandboxBank =
                mode == Mode.SANDBOX && request.feed() == CollectionAccount.Feed.BANK && request.bic() == null;
        return CollectionAccountBuilder.collectionAccount()
                .id(id)
                .status(admission.status())
                .sandbox(mode == Mode.SANDBOX)
                .iban(request.iban())
                .currency(request.currency())
                .holder(request.holder().strip())
                .feed(request.feed())
                .openingBalance(requireNonNullElse(request.openingBalance(), 0L))
                .openingDate(openingDate)
                .isDefault(false)
                .reading(false)
                .autoReturnLimit(
                        requireNonNullElse(request.autoReturnLimit(), CollectionAccount.USUAL_AUTO_RETURN_LIMIT))
                .tolerance(CollectionAccount.toleranceOr(request.tolerance(), 0, admission.owner()))
                .debitCutOff(requireNonNullElse(request.debitCutOff(), CollectionAccount.USUAL_CUT_OFF))
                .debitFormat(requireNonNullElse(request.debitFormat(), DebitFormat.PAIN_008_001_08))
                .createdAt(now)
                .active(true)
                .revision(1)
                .accountId(admission.owner())
                .bankConnectionId(CollectionAccount.connectionOr(request.bankConnectionId(), null, request.feed()))
                .sendAutomatically(requireNonNullElse(request.sendAutomatically(), true))
                .creditorId(CollectionAccount.creditorIdOr(request.creditorId(), null, request.currency(), mode))
                .address(NewAddress.toAddress(request.address()))
                .bankgiro(CollectionAccount.bankgiroOrNone(request.bankgiro(), null, request.currency()))
                .psuId(CollectionAccount.idOrNone(request.psuId(), null))
                .psuCorporateId(CollectionAccount.idOrNone(request.psuCorporateId(), null))
                .bic(atSandboxBank ? BankDirectory.SANDBOX_BANK : request.bic())
                .build();
    }

    static void checkOpeningDate(LocalDate day, LocalDate today) {
        if (day.isAfter(today.plusDays(1)) || day.isBefore(today.minusYears(30))) {
            throw Problem.invalid("opening_date", "must be within the last 30 years, and not in the future");
        }
    }

    Uni<Void> checkBank(CollectionAccount account) {
        return checkReadable(account).call(() -> checkOpener(account)).call(() -> checkConnection(account));
    }

    /** A connection serves only its owner's accounts, since its files are taken for the bank's word on them. */
    private Uni<?> checkConnection(CollectionAccount account) {
        Problem unknown = Problem.invalid(
                "bank_connection_id", "must be an EBICS connection of this account's owner, in the same mode");
        return account.bankConnectionId() == null
                ? Steps.done()
                : pis.connection(account.bankConnectionId())
                        .onFailure(Problems::isUnknownToService)
                        .transform(failure -> unknown)
                        .invoke(connection -> {
                            if (connection.mode() != account.mode()
                                    || !Objects.equals(connection.owner(), account.accountId())) {
                                throw unknown;
                            }
                            if (!connection.ibans().isEmpty()
                                    && !connection
                                            .ibans()
                                            .contains(account.iban().value())) {
                                throw Problem.invalid(
                                        "bank_connection_id",
                                        "does not reach " + account.iban()
                                                + ". If the bank has just added the account, test the connection, which reads its accounts again");
                            }
                        });
    }

    /** Nobody verifies a sandbox account, so the sandbox bank is asked whose it is. */
    private Uni<Void> checkOpener(CollectionAccount account) {
        AccountId owner = account.accountId();
        return owner == null || !account.sandbox()
                ? Steps.done()
                : Problems.relayed(sandboxBank.check(
                        account.iban().value(),
                        owner.value(),
                        account.currency().getCurrencyCode(),
                        account.feed() == CollectionAccount.Feed.BANK
                                && BankDirectory.SANDBOX_BANK.equals(account.bic())));
    }

    private Uni<Void> checkReadable(CollectionAccount account) {
        if (account.feed() == CollectionAccount.Feed.FILES) {
            return Steps.done();
        }
        if (account.bic() == null) {
            throw Problem.invalid("bic", "is required when the feed is bank");
        }
        return banks.requireReadable(account.mode(), account.bic());
    }

    static Posting openingBalance(String kind, CollectionAccount account, long amount) {
        return OwnBooks.keep(
                Posting.of(kind, account.currency(), Posting.About.platform(account.mode()), account.openingDate())
                        .move(
                                new Money(amount, account.currency()),
                                Posting.Book.of(LedgerAccount.BANK, account.id()),
                                Posting.Book.of(LedgerAccount.OPERATOR_FUNDS, account.id()),
                                Purpose.ADJUSTMENT),
                account.accountId());
    }
}
