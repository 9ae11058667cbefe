package dev.girolane.identity.user;

import dev.girolane.database.Steps;
import dev.girolane.identity.account.Account;
import dev.girolane.identity.account.AccountRepository;
import dev.girolane.model.account.Role;
import dev.girolane.runtime.Platform;
import dev.girolane.runtime.PortalClient;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.Scope;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where one company runs the installation, nobody signs in as the operator. The company's owners then reach, from the portal, the few
 * things that are the operator's alone and that a company needs.
 */
@Singleton
public final class Installation {
    public static final List<String> SCOPES =
            List.of(Scope.BANKS_WRITE.wireName(), Scope.DEAD_LETTERS_WRITE.wireName());

    private final AccountRepository accounts;
    private final UserRepository users;
    private final Clock clock;
    private final boolean singleCompany;

    Installation(AccountRepository accounts, UserRepository users, Clock clock, Platform platform) {
        this.accounts = accounts;
        this.users = users;
        this.clock = clock;
        this.singleCompany = platform.singleCompany();
    }

    /** Gives the operator's account if this person may work in it. Someone whom a key let in must be confirmed first, since the key may be stolen. */
    public Uni<Optional<Account>> openTo(String credential, Caller.@Nullable Person person) {
        if (!singleCompany || person == null || person.role() != Role.OWNER || !credential.equals(PortalClient.ID)) {
            return Steps.just(Optional.empty());
        }
        return Panache.withSession(() -> users.findById(person.id())
                .chain(user -> user == null || user.isUnconfirmedAt(clock.instant())
                        ? Steps.just(Optional.<Account>empty())
                        : accounts.byId(user.accountId()))
                .chain(own -> own.filter(Account::isCompany).isPresent()
                        ? accounts.operator()
                        : Steps.just(Optional.<Account>empty())));
    }
}
