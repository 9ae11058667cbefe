package dev.girolane.identity.account;

import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.input.RequestBody;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;

/** @param resellerId lets the operator put a merchant under a reseller; a reseller's own merchants go under it anyway */
public record NewAccount(
        @NotNull AccountType type,
        @NotBlank @Size(max = 140) String name,
        @Nullable AccountId resellerId) implements RequestBody {}
