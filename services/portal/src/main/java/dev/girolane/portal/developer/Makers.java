package dev.girolane.portal.developer;

import dev.girolane.portal.api.Me;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says who made each of an account's keys. */
public record Makers(String accountId, List<Me.User> team) {
    public record Maker(String accountId, @Nullable String userId) {}

    public String of(@Nullable Maker maker) {
        if (maker == null) {
            return "the installer";
        }
        return team.stream()
                .filter(user -> user.id().equals(maker.userId()))
                .map(Me.User::email)
                .findFirst()
                .orElseGet(() -> !maker.accountId().equals(accountId)
                        ? "the operator or a reseller"
                        : maker.userId() == null ? "another key" : "someone not on the team");
    }
}
