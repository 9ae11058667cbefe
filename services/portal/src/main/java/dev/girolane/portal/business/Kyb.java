package dev.girolane.portal.business;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.account.KybStatus;
import dev.girolane.model.json.Json;
import dev.girolane.portal.api.Api;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An account's latest business check. */
public record Kyb(
        String accountId,
        KybStatus status,
        @Nullable Details details,
        @Nullable Instant submittedAt,
        @Nullable String reason) {
    static final int MOST_OWNERS = 20;
    /** Each holds a quarter or more, so there are seldom more of them. */
    private static final int USUAL_OWNERS = 4;

    public record Owner(
            String name,
            @Nullable String dateOfBirth,
            @Nullable Integer sharePercent) {}

    public record Details(
            String legalName,
            String registrationNumber,
            String country,
            String address,
            @Nullable String website,
            @Nullable String description,
            @Nullable List<Owner> beneficialOwners) {}

    public static Kyb read(Api api, String account) {
        return api.shared("accounts", account, "kyb").get(Kyb.class);
    }

    /** What the form starts with: a rejected submission is corrected, and not typed again. */
    public Details draft() {
        return details == null ? new Details("", "", "", "", null, null, null) : details;
    }

    /** The form's rows: the owners who were given, and then blank ones. */
    public List<Owner> ownerRows() {
        List<Owner> given = requireNonNullElse(draft().beneficialOwners(), List.of());
        return Stream.concat(given.stream(), Stream.generate(() -> new Owner("", null, null)))
                .limit(Math.max(USUAL_OWNERS, given.size()))
                .toList();
    }

    public boolean isInReview() {
        return status == KybStatus.PENDING && details != null;
    }

    public boolean isApproved() {
        return status == KybStatus.APPROVED;
    }

    public String stage() {
        return isInReview() ? "in_review" : status == KybStatus.PENDING ? "not_submitted" : Json.name(status);
    }
}
