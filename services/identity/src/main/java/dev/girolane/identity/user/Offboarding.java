package dev.girolane.identity.user;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.identity.access.AccessChanges;
import dev.girolane.identity.access.Scopes;
import dev.girolane.identity.apikey.ApiKeyRepository;
import dev.girolane.identity.apikey.ApiKeyView;
import dev.girolane.identity.audit.AuditAction;
import dev.girolane.identity.audit.AuditLog;
import dev.girolane.identity.audit.AuditedTransaction;
import dev.girolane.identity.client.ClientRepository;
import dev.girolane.identity.client.ClientView;
import dev.girolane.identity.mail.Letter;
import dev.girolane.identity.mail.Mail;
import dev.girolane.model.Mode;
import dev.girolane.model.account.Role;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.language.Words;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Deals with what a user leaves behind when they are removed or given another role: keys, clients and invitations. */
@Singleton
final class Offboarding {
    private static final int MOST_NAMED = 20;

    private final ApiKeyRepository keys;
    private final ClientRepository clients;
    private final UserRepository users;
    private final AccessChanges access;
    private final AuditLog audit;
    private final Mail mail;
    private final Clock clock;

    private record Made(AccountId account, Mode mode, String kind, String id, String lastFour, List<String> scopes) {
        static Made of(ApiKeyView key) {
            return new Made(key.accountId(), key.mode(), "api_key", key.id().value(), key.lastFour(), key.scopes());
        }

        static Made of(ClientView client) {
            return new Made(client.accountId(), client.mode(), "oauth_client", client.id(), "", client.scopes());
        }

        boolean isWithin(@Nullable Role role) {
            return role != null && Scopes.areWithin(role, scopes);
        }
    }

    Offboarding(
            ApiKeyRepository keys,
            ClientRepository clients,
            UserRepository users,
            AccessChanges access,
            AuditLog audit,
            Mail mail,
            Clock clock) {
        this.keys = keys;
        this.clients = clients;
        this.users = users;
        this.access = access;
        this.audit = audit;
        this.mail = mail;
        this.clock = clock;
    }

    /**
     * Runs after the change, so that only those who are still owners are told.
     *
     * @param role the new one, or null for a user who was removed
     */
    Uni<Void> roleChanged(AuditedTransaction audited, UserView before, @Nullable Role role) {
        return cancelInvitations(audited, before, role)
                .chain(() -> keys.madeBy(before.id(), clock.instant()))
                .chain(ownKeys -> clients.madeBy(before.id())
                        .map(ownClients -> Stream.concat(
                                        ownKeys.stream().map(Made::of),
                                        ownClients.stream().map(Made::of))
                                .filter(made -> role == null || made.isWithin(role) != made.isWithin(before.role()))
                                .collect(Collectors.groupingBy(Made::account))))
                .chain(changed -> Steps.each(
                        changed.keySet().stream()
                                .sorted(Comparator.comparing(AccountId::value))
                                .toList(),
                        account -> announce(audited, before, role, account, requireNonNull(changed.get(account)))));
    }

    private Uni<?> announce(
            AuditedTransaction audited, UserView before, @Nullable Role role, AccountId account, List<Made> changed) {
        List<Made> restricted =
                changed.stream().filter(made -> !made.isWithin(role)).toList();
        return access.announce(audited.transaction(), account)
                .chain(() -> report(audited, before, account, restricted));
    }

    /** An invitation that is still open could be to their own other address. */
    private Uni<?> cancelInvitations(AuditedTransaction audited, UserView before, @Nullable Role role) {
        return role == Role.OWNER
                ? Steps.done()
                : audited.transaction()
                        .execute(Statement.of(
                                "DELETE FROM ticket WHERE purpose = ? AND user_id IN (SELECT id FROM account_user WHERE inviter_id = ?)",
                                Tickets.Purpose.INVITATION,
                                before.id()));
    }

    private Uni<Void> report(AuditedTransaction audited, UserView maker, AccountId account, List<Made> restricted) {
        if (restricted.isEmpty()) {
            return Steps.done();
        }

        return Steps.each(
                        restricted,
                        made -> audit.append(
                                audited,
                                AuditAction.of(account, made.kind() + ".restricted", made.id())
                                        .in(made.mode())))
                .chain(() -> users.ownersToTell(account))
                .chain(owners -> mail.send(
                        audited,
                        account,
                        owners,
                        words -> Letter.of(
                                words,
                                "replace_keys",
                                account.equals(maker.accountId()) ? maker.email() : words.say("made.by_outsider"),
                                list(words, restricted))));
    }

    private static String list(Words words, List<Made> restricted) {
        int unnamed = restricted.size() - MOST_NAMED;
        return restricted.stream()
                        .limit(MOST_NAMED)
                        .map(made -> words.fill(
                                "made." + made.kind(),
                                made.id(),
                                words.say("mode." + Json.name(made.mode())),
                                made.lastFour()))
                        .collect(Collectors.joining("\n"))
                + (unnamed > 0 ? "\n" + words.fill("made.more", Integer.toString(unnamed)) : "");
    }
}
