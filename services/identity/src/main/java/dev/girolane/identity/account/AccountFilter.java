package dev.girolane.identity.account;

import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.KybStatus;
import dev.girolane.web.input.Query;
import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The filters of the list of accounts, taken as a {@code @BeanParam}. One that is left out lets all through. */
public final class AccountFilter {
    @RestQuery
    @Nullable
    String type;

    @RestQuery
    @Nullable
    String status;

    @RestQuery("kyb_status")
    @Nullable
    String kybStatus;

    List<AccountType> types() {
        return oneOrAll("type", type, AccountType.class);
    }

    List<AccountStatus> statuses() {
        return oneOrAll("status", status, AccountStatus.class);
    }

    List<KybStatus> kybStatuses() {
        return oneOrAll("kyb_status", kybStatus, KybStatus.class);
    }

    private static <E extends Enum<E>> List<E> oneOrAll(String name, @Nullable String value, Class<E> kind) {
        E one = Query.constant(name, value, kind);
        return one == null ? List.of(kind.getEnumConstants()) : List.of(one);
    }
}
