package dev.girolane.identity.account;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.KybStatus;
import dev.girolane.web.problem.Problem;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The filters of the list of accounts, taken as a {@code @BeanParam}. One that is left out lets all through. */
public final class AccountFilter {
    private static final int LONGEST_NAME = 200;

    @RestQuery("type")
    @Nullable
    AccountType type;

    @RestQuery("status")
    @Nullable
    AccountStatus status;

    @RestQuery("kyb_status")
    @Nullable
    KybStatus kybStatus;

    @RestQuery("name")
    @Parameter(description = "A part of the name, in any case.")
    @Nullable
    String name;

    String namePart() {
        String part = requireNonNullElse(name, "").strip();
        if (part.length() > LONGEST_NAME) {
            throw Problem.invalid("name", "must be at most " + LONGEST_NAME + " characters");
        }
        return part;
    }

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
