package dev.girolane.identity.signin;

import static dev.girolane.database.PanacheTransactions.PANACHE;

import dev.girolane.database.Statement;
import dev.girolane.identity.account.AccountRepository;
import dev.girolane.identity.account.ManageAccounts;
import dev.girolane.identity.audit.AuditedTransaction;
import dev.girolane.identity.audit.Author;
import dev.girolane.identity.client.RegisterPortal;
import dev.girolane.identity.mail.MailLanguage;
import dev.girolane.identity.user.ManageUsers;
import dev.girolane.identity.user.Passwords;
import dev.girolane.identity.user.Tickets;
import dev.girolane.model.service.FirstRunLink;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Call;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Turns an empty installation into one company's: the operator's account, which nobody signs in to, the company's, and its first owner. */
@Singleton
final class SetUpCompany {
    private static final Statement ONE_AT_A_TIME = Statement.of("SELECT pg_advisory_xact_lock(hashtext('first-run'))");

    private final AccountRepository accounts;
    private final ManageAccounts accountManager;
    private final ManageUsers userManager;
    private final Passwords passwords;
    private final RegisterPortal portal;
    private final Optional<String> ticket;

    SetUpCompany(
            AccountRepository accounts,
            ManageAccounts accountManager,
            ManageUsers userManager,
            Passwords passwords,
            RegisterPortal portal,
            Platform platform,
            @ConfigProperty(name = "girolane.service-secrets.installer") Optional<String> installerSecret) {
        this.accounts = accounts;
        this.accountManager = accountManager;
        this.userManager = userManager;
        this.passwords = passwords;
        this.portal = portal;
        this.ticket = installerSecret.filter(secret -> platform.singleCompany()).map(FirstRunLink::ticket);
    }

    /** Refuses a wrong ticket, and the right one once it has been used, in the same words. */
    Uni<Void> requireOpen(String given) {
        if (ticket.filter(right -> Digests.same(right, given)).isEmpty()) {
            throw Tickets.spent();
        }
        return Panache.withSession(this::requireEmpty);
    }

    /** Call {@link #requireOpen} first. */
    Uni<Void> run(Call call, String name, String email, String password, MailLanguage language) {
        return passwords
                .hash(password)
                .chain(hash -> PANACHE.transaction(transaction -> {
                    AuditedTransaction audited = new AuditedTransaction(transaction, call, Author.installer(call));
                    return transaction
                            .execute(ONE_AT_A_TIME)
                            .chain(this::requireEmpty)
                            .chain(() -> accountManager.openOperator(audited, name))
                            .chain(() -> portal.within(transaction))
                            .chain(() -> accountManager.openCompany(audited, name))
                            .chain(company -> userManager.installOwner(audited, company, email, hash))
                            .invoke(owner -> owner.setLanguage(language))
                            .replaceWithVoid();
                }));
    }

    private Uni<Void> requireEmpty() {
        return accounts.operator()
                .invoke(found -> {
                    if (found.isPresent()) {
                        throw Tickets.spent();
                    }
                })
                .replaceWithVoid();
    }
}
