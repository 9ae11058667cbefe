package dev.girolane.bank;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.instruction.HolderIds;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * On whose behalf a bank is called. PSU is the standard's word for the account's holder.
 *
 * @param tenant the account that asked; absent when the platform acts on its own accounts
 * @param token the holder's own, from a pre-step
 * @param sandboxOwner the merchant on whose own account the platform acts in the sandbox
 */
@Builder(style = BuilderStyle.STAGED)
public record Psu(
        @Nullable AccountId tenant,
        @Nullable String id,
        @Nullable String corporateId,
        @Nullable String ip,
        @Nullable String token,
        @Nullable AccountId sandboxOwner) {
    public static final Psu PLATFORM = unnamed(null);

    /** The sandbox bank keeps tenants' accounts apart by this header. */
    public static final String TENANT_HEADER = "TPP-Brand-Logging-Information";

    public static final String OWNER_HEADER = "Sandbox-Account-Owner";

    public static Psu of(AccountId tenant, @Nullable String ip) {
        return unnamed(tenant).at(ip);
    }

    /** A holder of whom nothing is known but the account that asks for them. */
    private static Psu unnamed(@Nullable AccountId tenant) {
        return PsuBuilder.psu().tenant(tenant).build();
    }

    /** Returns the holder under the ids that their bank knows them by. */
    public Psu named(@Nullable String userId, @Nullable String companyId) {
        return new Psu(tenant, userId, companyId, ip, token, sandboxOwner);
    }

    public Psu with(@Nullable String other) {
        return new Psu(tenant, id, corporateId, ip, other, sandboxOwner);
    }

    /** Returns the holder at that IP address. A holder with no address is away. */
    public Psu at(@Nullable String address) {
        return new Psu(tenant, id, corporateId, address, token, sandboxOwner);
    }

    /** Returns only who asked, and nothing of the holder. */
    public Psu anonymous() {
        return unnamed(tenant);
    }

    public static Psu ofPlatform(@Nullable HolderIds holder) {
        return holder == null
                ? PLATFORM
                : PsuBuilder.psu()
                        .id(holder.user())
                        .corporateId(holder.company())
                        .sandboxOwner(holder.sandboxOwner())
                        .build();
    }

    public static Psu ofFeed(NewFeed feed) {
        return ofPlatform(requireNonNullElse(feed.holder(), HolderIds.NONE).ofOwner(feed.mode(), feed.owner()));
    }

    public Psu absent() {
        return at(null);
    }

    /** Returns the Berlin Group headers that identify the holder. */
    public Map<String, String> headers() {
        Map<String, String> headers = new HashMap<>();
        Optional.ofNullable(tenant).ifPresent(given -> headers.put(TENANT_HEADER, given.value()));
        Optional.ofNullable(sandboxOwner).ifPresent(given -> headers.put(OWNER_HEADER, given.value()));
        Optional.ofNullable(id).ifPresent(given -> headers.put("PSU-ID", given));
        Optional.ofNullable(corporateId).ifPresent(given -> headers.put("PSU-Corporate-ID", given));
        Optional.ofNullable(ip).ifPresent(given -> headers.put("PSU-IP-Address", given));
        Optional.ofNullable(token).ifPresent(given -> headers.put("Authorization", "Bearer " + given));
        return headers;
    }

    /**
     * Returns the headers of a request that creates or cancels something, which may have to be signed. The standard requires an IP
     * address there even if no person is present, so an empty one asks for the provider's own.
     */
    public Map<String, String> headers(URI returnUrl, boolean explicitAuthorisation) {
        Map<String, String> headers = headers();
        headers.putIfAbsent("PSU-IP-Address", "");
        headers.put("TPP-Explicit-Authorisation-Preferred", Boolean.toString(explicitAuthorisation));
        headers.put("TPP-Redirect-URI", returnUrl.toASCIIString());
        return headers;
    }

    @Override
    public String toString() {
        return "Psu[" + tenant + "]";
    }
}
