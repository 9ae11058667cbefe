package dev.girolane.sandboxbank.ebics;

import static java.util.Objects.requireNonNull;

import dev.girolane.ebics.BankKeys;
import dev.girolane.ebics.KeyUse;
import dev.girolane.ebics.KnownKey;
import dev.girolane.ebics.OrderKind;
import dev.girolane.model.id.AccountId;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jilt.Opt;
import org.jspecify.annotations.Nullable;

/**
 * A subscriber, who reaches the accounts that its tenant opened. Each has a partner of its own.
 *
 * @param signatureKey from INI
 * @param otherKeys from HIA
 */
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
record User(
        String userId,
        String partnerId,
        AccountId tenant,
        Terms terms,
        @Opt boolean activated,
        @Opt boolean suspended,
        @Nullable KnownKey signatureKey,
        @Nullable BankKeys otherKeys) {
    /** @param statements the formats in which it gets entries */
    record Terms(String hostId, boolean signsAlone, Set<OrderKind> statements, boolean collectsAtOnce) {}

    @Schema(name = "SandboxEbicsUserStatus")
    public enum Status {
        NEW,
        AWAITING_LETTERS,
        READY,
        SUSPENDED
    }

    Status status() {
        if (activated) {
            return Status.READY;
        }
        return signatureKey != null && otherKeys != null
                ? Status.AWAITING_LETTERS
                : suspended ? Status.SUSPENDED : Status.NEW;
    }

    boolean may(OrderKind kind) {
        return !kind.hasEntries() || terms.statements().contains(kind);
    }

    KnownKey key(KeyUse use) {
        return switch (use) {
            case SIGNATURE -> requireNonNull(signatureKey);
            case AUTHENTICATION -> requireNonNull(otherKeys).authentication();
            case ENCRYPTION -> requireNonNull(otherKeys).encryption();
        };
    }

    /** It can join again with INI and HIA. */
    User suspending() {
        return UserBuilder.from(this)
                .activated(false)
                .suspended(true)
                .signatureKey(null)
                .otherKeys(null)
                .build();
    }
}
