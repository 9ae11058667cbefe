package dev.girolane.identity.token;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Steps;
import dev.girolane.identity.account.Account;
import dev.girolane.identity.account.AccountRepository;
import dev.girolane.identity.user.Installation;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.KeyExchange;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.CallerBuilder;
import dev.girolane.web.problem.Problem;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Makes the token for a credential, if it may act for the merchant that it names. */
@Singleton
final class ExchangeKey {
    private final CredentialOwners owners;
    private final AccountRepository accounts;
    private final TokenSigner signer;
    private final Installation installation;

    private record Accounts(AccountView own, AccountView actedFor, boolean everApproved) {}

    ExchangeKey(CredentialOwners owners, AccountRepository accounts, TokenSigner signer, Installation installation) {
        this.installation = installation;
        this.owners = owners;
        this.accounts = accounts;
        this.signer = signer;
    }

    Uni<KeyExchange.Grant> exchange(KeyExchange.Request request) {
        return owners.of(request.key()).chain(owner -> {
            Mode mode = request.inSandbox() ? Mode.SANDBOX : owner.mode();
            AccountId wanted = requireNonNullElse(request.actingFor(), owner.account());
            Uni<Optional<Account>> operator = wanted.equals(owner.account())
                    ? Steps.just(Optional.empty())
                    : installation.openTo(owner.credential(), owner.user());
            return operator.chain(open -> open.filter(account -> account.id().equals(wanted))
                    .map(account ->
                            grant(owner, mode, Installation.SCOPES, new Accounts(account.view(), account.view(), true)))
                    .orElseGet(() -> Panache.withSession(() -> resolve(owner.account(), wanted))
                            .chain(found -> grant(owner, mode, owner.scopes(), found))));
        });
    }

    private Uni<Accounts> resolve(AccountId ownId, AccountId actingFor) {
        return accounts.byId(ownId)
                .map(Optional::orElseThrow)
                .chain(own -> actingFor.equals(ownId)
                        ? Steps.just(new Accounts(own.view(), own.view(), own.wasEverApproved()))
                        : accounts.byId(actingFor)
                                .map(found -> found.filter(account -> own.view().status() == AccountStatus.ACTIVE
                                                && account.isVisibleTo(
                                                        own.id(), own.view().type()))
                                        .map(account ->
                                                new Accounts(own.view(), account.view(), account.wasEverApproved()))
                                        .orElseThrow(() -> Problem.forbidden(
                                                KeyExchange.CANNOT_ACT, "This key cannot act for that account."))));
    }

    private Uni<KeyExchange.Grant> grant(CredentialOwner owner, Mode mode, List<String> scopes, Accounts found) {
        AccountView own = found.own();
        AccountView account = found.actedFor();
        Caller caller = CallerBuilder.caller()
                .credential(owner.credential())
                .mode(mode)
                .scopes(Set.copyOf(scopes))
                .accountId(account.id())
                .accountType(account.type())
                .accountNumber(account.number())
                .accountName(account.name())
                .accountStatus(account.status())
                .kybStatus(account.kybStatus())
                .everApproved(found.everApproved())
                .provenance(owner.provenance())
                .resellerId(account.resellerId())
                .actor(account.id().equals(own.id()) ? null : new Caller.Actor(own.id(), own.type()))
                .user(owner.user())
                .build();
        List<AccountId> dependsOn = Stream.of(owner.account(), account.id(), owner.registrar())
                .distinct()
                .toList();
        return signer.forCaller(caller, owner.expiresAt())
                .map(issued -> new KeyExchange.Grant(
                        issued.token(),
                        issued.expiresAt(),
                        owner.credential(),
                        mode,
                        own.id(),
                        own.rateLimit(),
                        dependsOn));
    }
}
