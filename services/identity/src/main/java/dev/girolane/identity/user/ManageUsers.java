package dev.girolane.identity.user;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Steps;
import dev.girolane.identity.access.AccessChanges;
import dev.girolane.identity.access.Delegation;
import dev.girolane.identity.access.Maker;
import dev.girolane.identity.access.Scopes;
import dev.girolane.identity.account.Account;
import dev.girolane.identity.account.AccountRules;
import dev.girolane.identity.account.ManageAccounts;
import dev.girolane.identity.audit.AuditAction;
import dev.girolane.identity.audit.AuditLog;
import dev.girolane.identity.audit.AuditedTransaction;
import dev.girolane.identity.mail.Letter;
import dev.girolane.identity.mail.Mail;
import dev.girolane.identity.mail.MailLanguage;
import dev.girolane.identity.session.SignIns;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.Role;
import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.Platform;
import dev.girolane.runtime.language.Words;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.Roles;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Invites, changes and removes users. Each change locks the account first, so that it can never lose its last owner. */
@Singleton
public final class ManageUsers {
    public static final String SET_PASSWORD_PATH = "/connect/set-password";

    private final UserRepository users;
    private final ManageAccounts accounts;
    private final Tickets tickets;
    private final SignIns signIns;
    private final Confirmations confirmations;
    private final Offboarding offboarding;
    private final AccessChanges access;
    private final AuditLog audit;
    private final Mail mail;
    private final Clock clock;
    private final String publicUrl;

    ManageUsers(
            UserRepository users,
            ManageAccounts accounts,
            Tickets tickets,
            SignIns signIns,
            Confirmations confirmations,
            Offboarding offboarding,
            AccessChanges access,
            AuditLog audit,
            Mail mail,
            Clock clock,
            Platform platform) {
        this.users = users;
        this.accounts = accounts;
        this.tickets = tickets;
        this.signIns = signIns;
        this.confirmations = confirmations;
        this.offboarding = offboarding;
        this.access = access;
        this.audit = audit;
        this.mail = mail;
        this.clock = clock;
        this.publicUrl = platform.publicUrl();
    }

    /** Inviting someone again sends a new link in place of the old. */
    Uni<UserView> invite(AuditedTransaction audited, NewUser request) {
        Scopes.checkHeld(audited.caller(), Roles.scopesOf(request.role()));
        Delegation.checkLasts(audited.caller(), null, "a role");
        return lockAccount(audited)
                .chain(account -> users.inAccount(account.id(), request.email())
                        .chain(found -> found.map(Steps::just)
                                .orElseGet(() -> users.persistAndFlush(new User(
                                        account.id(), request.email(), null, request.role(), clock.instant()))))
                        .invoke(user -> {
                            if (user.view().status() == User.Status.ACTIVE) {
                                throw Problem.conflict(
                                        "user_exists", "This account already has a user with that address.");
                            }
                            user.change(request.name(), request.role());
                        })
                        .call(user -> noteInviter(audited.caller(), user, request.language()))
                        .call(user -> confirmations.roleGiven(audited, account, user))
                        .call(user -> audit.append(
                                audited,
                                AuditAction.of(account.id(), "user.invited", user.id())
                                        .changing(null, AuditedUser.of(user))))
                        .call(user -> sendInvitation(audited, account, user))
                        .call(user -> request.role() == Role.OWNER
                                ? tellOwners(
                                        audited,
                                        account,
                                        words -> Letter.of(
                                                words,
                                                "owner_invited",
                                                user.email(),
                                                account.view().name()))
                                : Steps.done())
                        .map(User::view));
    }

    /** Someone whom a reseller invited may be the reseller's own, and so may anyone whom they invite. */
    private Uni<?> noteInviter(Caller caller, User user, @Nullable MailLanguage language) {
        String inviterId = Maker.of(caller).userId();
        Uni<Optional<User>> found = inviterId == null
                ? Steps.just(Optional.empty())
                : users.findById(inviterId).map(Optional::ofNullable);
        return found.invoke(inviter -> {
            user.invitedBy(inviterId);
            Optional.ofNullable(caller.resellerId())
                    .filter(reseller -> caller.resellerActs())
                    .or(() -> inviter.map(User::invitingReseller))
                    .ifPresent(user::setInvitingReseller);
            MailLanguage ofInviter =
                    inviter.map(one -> one.recipient().language()).orElse(MailLanguage.EN);
            user.setLanguage(
                    requireNonNullElse(language, user.recipient(ofInviter).language()));
        });
    }

    Uni<UserView> change(AuditedTransaction audited, String id, UserChange change) {
        Role role = change.role();
        if (role != null) {
            Scopes.checkHeld(audited.caller(), Roles.scopesOf(role));
            Delegation.checkLasts(audited.caller(), null, "a role");
        }
        return lockAccount(audited)
                .chain(account -> lockUser(audited, id).call(user -> change(audited, account, user, change)))
                .map(User::view);
    }

    private Uni<Void> change(AuditedTransaction audited, Account account, User user, UserChange change) {
        UserView earlier = user.view();
        AuditedUser before = AuditedUser.of(user);
        Role role = requireNonNullElse(change.role(), earlier.role());
        boolean ofOwner = (role == Role.OWNER) != (earlier.role() == Role.OWNER);
        Uni<?> ownersTold = ofOwner
                ? ownersChange(
                        audited,
                        account,
                        user,
                        words -> Letter.of(
                                words,
                                "owner_role",
                                user.email(),
                                account.view().name(),
                                Letter.role(words, role)))
                : Steps.done();
        return ownersTold
                .invoke(() -> user.change(change.name(), role))
                .call(() -> role == earlier.role()
                        ? Steps.done()
                        : confirmations
                                .roleGiven(audited, account, user)
                                .call(() -> offboarding.roleChanged(audited, earlier, role)))
                .call(() -> audit.append(
                        audited,
                        AuditAction.of(account.id(), "user.updated", earlier.id())
                                .changing(before, AuditedUser.of(user))))
                .chain(() -> access.announce(audited.transaction(), account.id()));
    }

    Uni<UserView> remove(AuditedTransaction audited, String id) {
        return lockAccount(audited)
                .chain(account -> lockUser(audited, id)
                        .call(user -> user.isActiveOwner()
                                ? ownersChange(
                                        audited,
                                        account,
                                        user,
                                        words -> Letter.of(
                                                words,
                                                "owner_removed",
                                                user.email(),
                                                account.view().name()))
                                : Steps.done())
                        .call(user -> audit.append(
                                audited,
                                AuditAction.of(account.id(), "user.removed", id).changing(AuditedUser.of(user), null)))
                        .call(user -> signIns.endAll(audited.transaction(), account.id(), id))
                        .call(user -> users.delete(user).call(users::flush))
                        .call(user -> offboarding.roleChanged(audited, user.view(), null)))
                .map(User::view);
    }

    /** Ends the wait of someone whom a key let in. The operator also says by it that someone whom a reseller invited is the merchant's own. */
    Uni<UserView> confirm(AuditedTransaction audited, String id) {
        Caller caller = audited.caller();
        return lockAccount(audited)
                .chain(() -> lockUser(audited, id))
                .invoke(() -> {
                    if (caller.ownType() != AccountType.OPERATOR) {
                        FreshSignIn.require(caller, clock.instant());
                    }
                })
                .call(() -> confirmations.requireConfirmed(caller))
                .call(user -> {
                    boolean waited = user.isUnconfirmedAt(clock.instant());
                    boolean vouched = caller.ownType() == AccountType.OPERATOR && user.invitingReseller() != null;
                    user.awaitConfirmation(null);
                    if (vouched) {
                        user.setInvitingReseller(null);
                    }
                    return waited || vouched
                            ? audit.append(audited, AuditAction.of(user.accountId(), "user.confirmed", id))
                            : Steps.done();
                })
                .map(User::view);
    }

    /** Replaces the recovery codes of a user who has two-step sign-in. The user's row must be locked. */
    Uni<RecoveryCodes.Issued> renewRecoveryCodes(AuditedTransaction audited, User user) {
        RecoveryCodes.Issued issued = RecoveryCodes.renew(user);
        return audit.append(audited, AuditAction.of(user.accountId(), "user.recovery_codes_made", user.id()))
                .call(() -> warn(audited, user, "codes_made"))
                .replaceWith(issued);
    }

    /** Spends a recovery code, and answers whether it was good. The user's row must be locked. */
    public Uni<Boolean> useRecoveryCode(AuditedTransaction audited, User user, String typed) {
        return RecoveryCodes.spend(user, typed)
                ? audit.append(audited, AuditAction.of(user.accountId(), "user.recovery_code_used", user.id()))
                        .call(() -> warn(audited, user, "code_used"))
                        .replaceWith(true)
                : Steps.just(false);
    }

    /** For someone who has lost their authenticator and their recovery codes. */
    Uni<UserView> resetTotp(AuditedTransaction audited, String id) {
        return lockAccount(audited)
                .chain(() -> lockUser(audited, id))
                .invoke(() -> FreshSignIn.require(audited.caller(), clock.instant()))
                .call(() -> confirmations.requireConfirmed(audited.caller()))
                .call(user -> switchOffTotp(audited, user))
                .call(user -> signIns.endAll(audited.transaction(), user.accountId(), id))
                .map(User::view);
    }

    Uni<Void> switchOffTotp(AuditedTransaction audited, User user) {
        boolean wasOn = user.view().totpEnabled();
        user.resetTotp(null);
        return wasOn
                ? audit.append(audited, AuditAction.of(user.accountId(), "user.totp_disabled", user.id()))
                        .call(() -> warn(audited, user, "totp_off"))
                : Steps.done();
    }

    /** For the installer: makes the owner of a locked account, or lets one who is locked out back in. */
    public Uni<User> installOwner(AuditedTransaction audited, Account account, String email, String passwordHash) {
        return users.inAccount(account.id(), email)
                .chain(found -> found.map(Steps::just)
                        .orElseGet(() -> users.persistAndFlush(
                                new User(account.id(), email, null, Role.OWNER, clock.instant()))))
                .invoke(user -> {
                    user.change(null, Role.OWNER);
                    user.awaitConfirmation(null);
                    user.resetTotp(null);
                })
                .call(user -> storePassword(audited, user, passwordHash, "user.installed"))
                .call(() -> accounts.termsChanged(audited, account));
    }

    /** Sets a password, whether the first or a later one, and signs the user out everywhere. */
    public Uni<User> setPassword(AuditedTransaction audited, AccountId accountId, String userId, String passwordHash) {
        return accounts.lockAny(accountId)
                .chain(account -> users.findById(userId, LockModeType.PESSIMISTIC_WRITE)
                        .onItem()
                        .ifNull()
                        .failWith(Tickets::spent)
                        .call(user -> {
                            boolean joins = user.passwordHash() == null;
                            return storePassword(
                                            audited,
                                            user,
                                            passwordHash,
                                            joins ? "user.joined" : "user.password_changed")
                                    .call(() -> !joins
                                            ? warn(audited, user, "password_changed")
                                            : user.isActiveOwner()
                                                    ? accounts.termsChanged(audited, account)
                                                    : Steps.done());
                        }));
    }

    /** @param ofPage the language of the page that asked, for a user whose own is not known */
    public Uni<Void> sendResetLink(AuditedTransaction audited, User user, MailLanguage ofPage) {
        return link(audited, user, Tickets.Purpose.PASSWORD_RESET)
                .chain(link -> mail.send(
                        audited,
                        user.accountId(),
                        List.of(user.recipient(ofPage)),
                        words -> Letter.of(words, "password_reset", link)));
    }

    private Uni<Void> storePassword(AuditedTransaction audited, User user, String passwordHash, String action) {
        return users.signingInAs(user.email())
                .invoke(holder -> {
                    if (holder.filter(other -> !other.id().equals(user.id())).isPresent()) {
                        throw Problem.conflict(
                                "email_in_use",
                                "This address already signs in to another account. Ask to be invited at a different one.");
                    }
                    user.setPasswordHash(passwordHash);
                })
                .call(() -> tickets.cancelAll(audited.transaction(), user.id()))
                .call(() -> signIns.endAll(audited.transaction(), user.accountId(), user.id()))
                .chain(() -> audit.append(audited, AuditAction.of(user.accountId(), action, user.id())));
    }

    /** Runs before the change, so that an owner who is being put out is told too. */
    private Uni<Void> ownersChange(
            AuditedTransaction audited, Account account, User user, Function<Words, Letter> letter) {
        return users.owners(account.id())
                .invoke(owners -> {
                    if (user.isActiveOwner() && owners.size() == 1) {
                        throw Problem.conflict(
                                "last_owner", "An account must keep an owner. Make someone else one first.");
                    }
                })
                .call(() -> tellOwners(audited, account, letter))
                .chain(() -> accounts.termsChanged(audited, account));
    }

    private Uni<Void> tellOwners(AuditedTransaction audited, Account account, Function<Words, Letter> letter) {
        return users.ownersToTell(account.id()).chain(owners -> mail.send(audited, account.id(), owners, letter));
    }

    private Uni<Void> warn(AuditedTransaction audited, User user, String letter) {
        return mail.send(audited, user.accountId(), List.of(user.recipient()), words -> Letter.of(words, letter));
    }

    private Uni<Void> sendInvitation(AuditedTransaction audited, Account account, User user) {
        return link(audited, user, Tickets.Purpose.INVITATION)
                .chain(link -> mail.send(
                        audited,
                        account.id(),
                        List.of(user.recipient()),
                        words -> Letter.of(
                                words,
                                "invitation",
                                account.view().name(),
                                Letter.role(words, user.view().role()),
                                link)));
    }

    private Uni<String> link(AuditedTransaction audited, User user, Tickets.Purpose purpose) {
        return tickets.issue(audited.transaction(), user.id(), purpose)
                .map(ticket -> publicUrl + SET_PASSWORD_PATH + "?ticket=" + ticket);
    }

    private Uni<Account> lockAccount(AuditedTransaction audited) {
        return accounts.lock(audited, audited.caller().accountId())
                .invoke(account -> AccountRules.checkInCharge(audited.caller(), account, "users"));
    }

    /** Nobody changes a user who may do more than they may. */
    private Uni<User> lockUser(AuditedTransaction audited, String id) {
        return users.visibleTo(audited.caller(), id, LockModeType.PESSIMISTIC_WRITE)
                .invoke(user -> Scopes.checkHeld(
                        audited.caller(), Roles.scopesOf(user.view().role())));
    }

    /** What the audit log keeps of a user. It can never be erased, so it holds no name or address. */
    record AuditedUser(Role role) {
        static AuditedUser of(User user) {
            return new AuditedUser(user.view().role());
        }
    }
}
