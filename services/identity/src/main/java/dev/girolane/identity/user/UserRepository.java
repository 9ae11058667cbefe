package dev.girolane.identity.user;

import dev.girolane.identity.mail.Recipient;
import dev.girolane.model.account.Role;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.hibernate.reactive.panache.PanacheRepositoryBase;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;

@ApplicationScoped
public class UserRepository implements PanacheRepositoryBase<User, String> {

    /** The addresses of the owners who have accepted their invitation. */
    public Uni<List<String>> owners(AccountId account) {
        return ownersToTell(account)
                .map(owners -> owners.stream().map(Recipient::email).toList());
    }

    public Uni<List<Recipient>> ownersToTell(AccountId account) {
        return list(
                        "accountId = ?1 and role = ?2 and passwordHash is not null order by id",
                        account.value(),
                        Role.OWNER)
                .map(owners -> owners.stream().map(User::recipient).toList());
    }

    /** The addresses of the users whom that reseller invited and the operator has not confirmed, open invitations among them. */
    public Uni<List<String>> invitedBy(AccountId reseller, AccountId account) {
        return list("accountId = ?1 and invitingResellerId = ?2 order by id", account.value(), reseller.value())
                .map(found -> found.stream().map(User::email).toList());
    }

    /** Reads a user outside any transaction. */
    public Uni<Optional<UserView>> read(String id) {
        return Panache.withSession(() -> findById(id))
                .map(found -> Optional.ofNullable(found).map(User::view));
    }

    Uni<User> visibleTo(Caller caller, String id, LockModeType lock) {
        return findById(id, lock)
                .map(found -> Optional.ofNullable(found)
                        .filter(user -> user.accountId().equals(caller.accountId()))
                        .orElseThrow(() -> Problem.notFound("user")));
    }

    public Uni<Optional<User>> signingInAs(String email) {
        return find("email = ?1 and passwordHash is not null", User.normal(email))
                .firstResult()
                .map(Optional::ofNullable);
    }

    Uni<Optional<User>> inAccount(AccountId account, String email) {
        return find("accountId = ?1 and email = ?2", account.value(), User.normal(email))
                .firstResult()
                .map(Optional::ofNullable);
    }

    Uni<Page<User>> page(AccountId account, Paging paging) {
        return find("accountId = ?1 and id < ?2 order by id desc", account.value(), paging.upperBound())
                .range(0, paging.size())
                .list()
                .map(paging::page);
    }
}
