package dev.girolane.identity.apikey;

import dev.girolane.events.Mode;
import dev.girolane.events.account.AccountType;
import dev.girolane.events.account.AccountView;
import dev.girolane.events.account.KybStatus;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.Ids;
import dev.girolane.identity.account.Account;
import dev.girolane.identity.account.AccountRepository;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Clock;

/** Issues and revokes keys. */
@Singleton
public final class ManageApiKeys {
    private final ApiKeyRepository keys;
    private final AccountRepository accounts;
    private final Clock clock;

    ManageApiKeys(ApiKeyRepository keys, AccountRepository accounts, Clock clock) {
        this.keys = keys;
        this.accounts = accounts;
        this.clock = clock;
    }

    public Uni<ApiKeyView> issue(AccountId account, Mode mode) {
        String secret = (mode == Mode.LIVE ? "gl_live_" : "gl_test_") + Ids.secret();
        return keys.persist(new ApiKey(account, mode, secret, clock.instant())).map(key -> key.view(secret));
    }

    Uni<ApiKeyView> issue(Caller caller, AccountId account, Mode mode) {
        return checkAllowed(caller, account, mode).chain(() -> issue(account, mode));
    }

    Uni<ApiKeyView> revoke(Caller caller, ApiKeyId id) {
        return keys.findById(id.value())
                .onItem()
                .ifNull()
                .failWith(() -> Problem.notFound("API key"))
                .call(key -> checkAllowed(caller, key.accountId(), key.mode()))
                .invoke(key -> key.revoke(clock.instant()))
                .map(key -> key.view(null));
    }

    private Uni<Account> checkAllowed(Caller caller, AccountId id, Mode mode) {
        return accounts.visibleTo(caller, id, LockModeType.NONE).invoke(account -> {
            if (mode == Mode.LIVE) {
                caller.requireLive();
            }
            AccountView owner = account.view();
            if (caller.ownType() == AccountType.RESELLER
                    && owner.type() == AccountType.MERCHANT
                    && owner.kybStatus() == KybStatus.APPROVED) {
                throw Problem.forbidden("merchant_approved", "A reseller cannot change an approved merchant's keys.");
            }
        });
    }
}
