package dev.girolane.collections.bank.account;

import dev.girolane.collections.accounts.TermsCache;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.model.feed.CollectionAccountStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Guards adding a live own account as a payout account is guarded, since a thief with a stolen key would have payers pay into its own. */
@Singleton
public final class OwnAccountGuard {
    private final TermsCache termsCache;
    private final Outbox outbox;
    private final Clock clock;
    private final boolean singleCompany;

    /** @param owners the addresses of those who are told */
    record Admission(@Nullable AccountId owner, CollectionAccountStatus status, List<String> owners) {}

    OwnAccountGuard(
            TermsCache termsCache,
            Outbox outbox,
            Clock clock,
            @ConfigProperty(name = "girolane.single-company", defaultValue = "false") boolean singleCompany) {
        this.termsCache = termsCache;
        this.outbox = outbox;
        this.clock = clock;
        this.singleCompany = singleCompany;
    }

    /** @param named the account for which the operator adds it */
    Uni<Admission> admit(Caller caller, @Nullable AccountId named) {
        boolean operator = caller.ownType() == AccountType.OPERATOR;
        if (!operator && named != null && !named.equals(caller.accountId())) {
            throw Problem.invalid(
                    "account_id", "must be left out: only the operator adds an account for somebody else");
        }
        AccountId owner = operator ? named : caller.accountId();
        if (owner == null) {
            return Steps.just(new Admission(null, CollectionAccountStatus.VERIFIED, List.of()));
        }
        boolean live = caller.mode() == Mode.LIVE;
        requireMayRedirect(caller);
        if (!operator && !live) {
            return Steps.just(new Admission(owner, CollectionAccountStatus.VERIFIED, List.of()));
        }
        return termsOf(owner)
                .map(terms -> new Admission(
                        owner,
                        operator || singleCompany ? CollectionAccountStatus.VERIFIED : CollectionAccountStatus.PENDING,
                        live ? terms.owners() : List.of()));
    }

    /** Answers who must be told. That is nobody, unless the change could lead a live own account's payers elsewhere, or lets its money leave unasked. */
    Uni<List<String>> admit(Caller caller, CollectionAccount before, CollectionAccount after, boolean madeDefault) {
        AccountId owner = before.accountId();
        boolean otherBankgiro = after.bankgiro() != null && !after.bankgiro().equals(before.bankgiro());
        boolean sendsMore = after.bankConnectionId() != null
                && (!after.bankConnectionId().equals(before.bankConnectionId())
                        || (after.sendAutomatically() && !before.sendAutomatically()));
        boolean redirects = madeDefault
                || sendsMore
                || otherBankgiro
                || !after.holder().equals(before.holder())
                || (after.active() && !before.active());
        if (owner == null || before.sandbox() || !redirects) {
            return Steps.just(List.of());
        }
        requireMayRedirect(caller);
        if (otherBankgiro && !singleCompany && caller.ownType() != AccountType.OPERATOR) {
            throw Problem.forbidden(
                    "operator_only", "A Bankgiro number is verified like an IBAN. Ask the operator to set it.");
        }
        return termsOf(owner).map(AccountTerms::owners);
    }

    /** Gives the addresses of a live own account's owners, and none for any other account. */
    public Uni<List<String>> ownersOf(CollectionAccount account) {
        return account.accountId() == null || account.sandbox()
                ? Steps.just(List.of())
                : termsOf(account.accountId()).map(AccountTerms::owners);
    }

    public Uni<Void> tell(
            Transaction transaction, List<String> owners, CollectionAccount account, String subject, String advice) {
        String iban = account.iban().value();
        String text = "%s: the account in %s that ends in %s.\n\n%s"
                .formatted(subject, account.currency(), iban.substring(iban.length() - 4), advice);
        return Steps.each(
                owners,
                to -> outbox.publish(
                        transaction,
                        new OutboxEvent(
                                EventType.MESSAGE_REQUESTED,
                                account.mode(),
                                account.accountId(),
                                account.id().value(),
                                TraceParent.start(),
                                new MessageRequest(
                                        MessageRequest.Channel.EMAIL,
                                        MessageRequest.Sender.PLATFORM,
                                        to,
                                        subject,
                                        text))));
    }

    Uni<AccountTerms> termsOf(AccountId owner) {
        Problem unknown = Problem.invalid("account_id", "must be the id of a merchant or a reseller");
        return termsCache
                .fetch(owner)
                .onFailure(Problems::isUnknownToService)
                .transform(failure -> unknown)
                .invoke(terms -> {
                    if (terms.account().type() == AccountType.OPERATOR) {
                        throw unknown;
                    }
                });
    }

    private void requireMayRedirect(Caller caller) {
        caller.requireProvedUser(
                "bank accounts", "A live bank account is added, renamed, connected or put to use", clock.instant());
    }
}
