package dev.girolane.identity.apikey;

import dev.girolane.database.Steps;
import dev.girolane.identity.access.AccessChanges;
import dev.girolane.identity.access.Delegation;
import dev.girolane.identity.access.Maker;
import dev.girolane.identity.access.Scopes;
import dev.girolane.identity.account.Account;
import dev.girolane.identity.account.AccountRepository;
import dev.girolane.identity.account.AccountRules;
import dev.girolane.identity.audit.AuditAction;
import dev.girolane.identity.audit.AuditLog;
import dev.girolane.identity.audit.AuditedTransaction;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.ApiKeys;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Issues, rolls and revokes keys. */
@Singleton
public final class ManageApiKeys {
    private static final Duration LONGEST_LIFE = Duration.ofDays(3660);

    private final ApiKeyRepository keys;
    private final AccountRepository accounts;
    private final AuditLog audit;
    private final AccessChanges access;
    private final Clock clock;

    ManageApiKeys(
            ApiKeyRepository keys, AccountRepository accounts, AuditLog audit, AccessChanges access, Clock clock) {
        this.keys = keys;
        this.accounts = accounts;
        this.audit = audit;
        this.access = access;
        this.clock = clock;
    }

    /** Issues a key without checking the caller's rights. Only the installer uses it. */
    public Uni<ApiKeyView> issueWithEveryScope(AuditedTransaction audited, AccountId account, Mode mode) {
        return store(audited, account, new NewApiKey(mode, null, null, null), List.of(Caller.EVERY_SCOPE), null);
    }

    Uni<ApiKeyView> issue(AuditedTransaction audited, AccountId account, NewApiKey request) {
        Instant end = request.expiresAt();
        if (end != null
                && (!end.isAfter(clock.instant()) || end.isAfter(clock.instant().plus(LONGEST_LIFE)))) {
            throw Problem.invalid("expires_at", "must be in the next 10 years");
        }
        Caller caller = audited.caller();
        if (end != null) {
            Delegation.checkLasts(caller, end, "a key");
        }
        NewApiKey capped = new NewApiKey(request.mode(), request.name(), null, Delegation.cappedEnd(caller, end));
        return accounts.visibleTo(caller, account, LockModeType.PESSIMISTIC_WRITE)
                .invoke(owner -> AccountRules.checkCredentialChange(caller, owner, request.mode()))
                .chain(() ->
                        store(audited, account, capped, Scopes.handedOn(caller, request.scopes()), Maker.of(caller)));
    }

    /** The new key has the old one's name and scopes, and as long a life as that one was given, if the caller lasts that long. */
    Uni<ApiKeyView> roll(AuditedTransaction audited, ApiKeyId id, Duration overlap) {
        Instant now = clock.instant();
        return lock(audited, id).chain(key -> {
            ApiKeyView old = key.view();
            if (!key.isInForce(now)) {
                throw Problem.conflict("key_not_in_force", "This key is revoked or has expired. Issue a new one.");
            }
            Scopes.checkHeld(audited.caller(), old.scopes());
            Delegation.checkLasts(audited.caller(), old.expiresAt(), "a key");
            Instant end = Delegation.cappedEnd(
                    audited.caller(),
                    old.expiresAt() == null ? null : now.plus(Duration.between(old.createdAt(), old.expiresAt())));
            key.expireBy(now.plus(overlap));
            return changed(audited, "api_key.rolled", old, key)
                    .chain(() -> store(
                            audited,
                            old.accountId(),
                            new NewApiKey(old.mode(), old.name(), null, end),
                            old.scopes(),
                            Maker.of(audited.caller())));
        });
    }

    Uni<ApiKeyView> revoke(AuditedTransaction audited, ApiKeyId id) {
        return lock(audited, id)
                .call(key -> {
                    ApiKeyView before = key.view();
                    key.revoke(clock.instant());
                    return before.revokedAt() == null ? changed(audited, "api_key.revoked", before, key) : Steps.done();
                })
                .map(ApiKey::view);
    }

    Uni<ApiKeyView> read(Caller caller, ApiKeyId id) {
        return keys.findById(id.value())
                .call(key -> ownerOf(caller, key))
                .map(ApiKey::view)
                .invoke(key -> {
                    if (key.mode() == Mode.LIVE && caller.mode() == Mode.SANDBOX) {
                        throw Problem.notFound("API key");
                    }
                });
    }

    Uni<ApiKeyView> checkRepeat(Caller caller, String id) {
        return keys.findById(id)
                .call(key -> checkAllowed(caller, key))
                .map(ApiKey::view)
                .invoke(key -> Delegation.checkRepeat(caller, key.createdBy(), key.scopes(), key.expiresAt()));
    }

    private Uni<Account> checkAllowed(Caller caller, ApiKey key) {
        return ownerOf(caller, key)
                .invoke(owner -> AccountRules.checkCredentialChange(
                        caller, owner, key.view().mode()));
    }

    /** Locks the key's account first, so that a move or an approval comes wholly before the change or wholly after it. */
    private Uni<ApiKey> lock(AuditedTransaction audited, ApiKeyId id) {
        return keys.accountOf(id)
                .chain(account -> accounts.findById(
                        account.orElseThrow(() -> Problem.notFound("API key")), LockModeType.PESSIMISTIC_WRITE))
                .chain(() -> keys.findById(id.value(), LockModeType.PESSIMISTIC_WRITE))
                .call(key -> checkAllowed(audited.caller(), key));
    }

    private Uni<Account> ownerOf(Caller caller, @Nullable ApiKey key) {
        if (key == null) {
            throw Problem.notFound("API key");
        }
        return accounts.visibleTo(caller, key.view().accountId(), LockModeType.NONE)
                .onFailure(Problem.class)
                .transform(hidden -> Problem.notFound("API key"));
    }

    private Uni<ApiKeyView> store(
            AuditedTransaction audited,
            AccountId account,
            NewApiKey request,
            List<String> scopes,
            @Nullable Maker maker) {
        return keys.checkSecret()
                .map(check -> ApiKeys.make(request.mode(), check))
                .chain(secret -> {
                    ApiKey key = new ApiKey(account, request, scopes, secret, clock.instant());
                    Optional.ofNullable(maker).ifPresent(key::madeBy);
                    return keys.persist(key)
                            .call(() -> audit.append(audited, auditAction("api_key.created", null, key.view())))
                            .replaceWith(key.view(secret));
                });
    }

    private Uni<Void> changed(AuditedTransaction audited, String action, ApiKeyView before, ApiKey key) {
        return audit.append(audited, auditAction(action, before, key.view()))
                .call(() -> access.announce(audited.transaction(), before.accountId()));
    }

    private static AuditAction auditAction(String action, @Nullable ApiKeyView before, ApiKeyView after) {
        return AuditAction.of(after.accountId(), action, after.id().value())
                .in(after.mode())
                .changing(before, after);
    }
}
