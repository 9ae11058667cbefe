package dev.girolane.identity.user;

import dev.girolane.model.id.Ids;
import dev.girolane.runtime.Digests;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.bouncycastle.util.encoders.Base32;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Codes that each stand in for the authenticator once. With 80 random bits, a fast hash keeps them safe. */
public final class RecoveryCodes {
    private static final int COUNT = 10;
    private static final int RANDOM_BYTES = 10;

    private RecoveryCodes() {}

    @Schema(name = "RecoveryCodes")
    public record Issued(
            @Schema(description = "Shown only this once.") List<String> codes) {
        @Override
        public String toString() {
            return "Issued[hidden]";
        }
    }

    /** Makes new codes in place of all earlier ones. The user's row must be locked. */
    static Issued renew(User user) {
        List<String> codes = Stream.generate(() -> Base32.toBase32String(Ids.randomBytes(RANDOM_BYTES)))
                .limit(COUNT)
                .map(code -> code.toLowerCase(Locale.ROOT).replaceAll("(.{4})(?=.)", "$1-"))
                .toList();
        user.setRecoveryCodeHashes(codes.stream().map(code -> hash(user, code)).toList());
        return new Issued(codes);
    }

    /** For a locked user. Answers whether it was one of their unused codes. */
    static boolean spend(User user, String typed) {
        String given = hash(user, typed);
        List<String> before = user.recoveryCodeHashes();
        List<String> left =
                before.stream().filter(hash -> !Digests.same(hash, given)).toList();
        user.setRecoveryCodeHashes(left);
        return left.size() < before.size();
    }

    private static String hash(User user, String code) {
        return Digests.sha256(user.id() + ":" + code.replaceAll("[\\s-]", "").toLowerCase(Locale.ROOT));
    }
}
