package dev.girolane.portal.business;

import dev.girolane.model.account.KybStatus;
import dev.girolane.model.json.Json;
import dev.girolane.portal.api.Api;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An account's latest business check. */
public record Kyb(
        String accountId,
        KybStatus status,
        @Nullable Details details,
        @Nullable Instant submittedAt,
        @Nullable String reason) {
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
