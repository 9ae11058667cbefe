package dev.girolane.identity.account;

import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.KybStatus;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The filters of the list of accounts, taken as a {@code @BeanParam}. One that is left out lets all through. */
public final class AccountFilter {
    @RestQuery("type")
    @Nullable
    AccountType type;

    @RestQuery("status")
    @Nullable
    AccountStatus status;

    @RestQuery("kyb_status")
    @Nullable
    KybStatus kybStatus;

    List<AccountType> types() {
        return type == null ? List.of(AccountType.values()) : List.of(type);
    }

    List<AccountStatus> statuses() {
        return status == null ? List.of(AccountStatus.values()) : List.of(status);
    }

    List<KybStatus> kybStatuses() {
        return kybStatus == null ? List.of(KybStatus.values()) : List.of(kybStatus);
    }
}
