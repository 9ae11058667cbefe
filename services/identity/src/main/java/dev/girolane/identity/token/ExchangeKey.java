package dev.girolane.identity.token;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Steps;
import dev.girolane.events.Mode;
import dev.girolane.events.account.AccountStatus;
import dev.girolane.events.account.AccountView;
import dev.girolane.events.id.AccountId;
import dev.girolane.identity.account.AccountRepository;
import dev.girolane.runtime.KeyExchange;
import dev.girolane.web.caller.Caller;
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
    private final Holders holders;
    private final AccountRepository accounts;
    private final TokenSigner signer;

    private record Accounts(AccountView own, AccountView actedFor, boolean everApproved) {}

    ExchangeKey(Holders holders, AccountRepository accounts, TokenSigner signer) {
        this.holders = holders;
        this.accounts = accounts;
        this.signer = signer;
    }

    Uni<KeyExchange.Grant> exchange(KeyExchange.Request request) {
        return holders.of(request.key())
                .chain(holder -> Panache.withSession(() ->
                                resolve(holder.account(), requireNonNullElse(request.actingFor(), holder.account())))
                        .chain(found -> grant(holder, request.inSandbox() ? Mode.SANDBOX : holder.mode(), found)));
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

    private Uni<KeyExchange.Grant> grant(Holder holder, Mode mode, Accounts found) {
        AccountView own = found.own();
        AccountView account = found.actedFor();
        Caller caller = new Caller(
                holder.credential(),
                mode,
                Set.copyOf(holder.scopes()),
                account.id(),
                account.type(),
                account.number(),
                account.name(),
                account.status(),
                account.kybStatus(),
                account.resellerId(),
                account.id().equals(own.id()) ? null : new Caller.Actor(own.id(), own.type()),
                holder.user(),
                found.everApproved(),
                holder.provenance());
        List<AccountId> dependsOn =
                Stream.of(own.id(), account.id(), holder.registrar()).distinct().toList();
        return signer.forCaller(caller, holder.expiresAt())
                .map(issued -> new KeyExchange.Grant(
                        issued.token(),
                        issued.expiresAt(),
                        holder.credential(),
                        mode,
                        own.id(),
                        own.rateLimit(),
                        dependsOn));
    }
}
