package dev.girolane.collections.payin.branding;

import static dev.girolane.database.PanacheTransactions.PANACHE;
import static dev.girolane.database.PanacheTransactions.inSession;

import dev.girolane.model.id.AccountId;
import dev.girolane.web.problem.Problem;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Stores each account's branding. */
@Singleton
public final class Brands {

    @Schema(name = "CheckoutBranding")
    public record Branding(
            @Nullable String colour,
            @Schema(description = "In Base64.") @Nullable String logo) {}

    public Uni<Brand> of(AccountId account) {
        return inSession(() -> StoredBranding.find(
                                "select colour, logo is not null from StoredBranding where accountId = ?1",
                                account.value())
                        .project(Brand.class)
                        .firstResult())
                .replaceIfNullWith(Brand.NONE);
    }

    public Uni<Logo> logo(AccountId account) {
        return read(account)
                .map(found ->
                        Optional.ofNullable(found.logo()).map(Logo::of).orElseThrow(() -> Problem.notFound("logo")));
    }

    Uni<Branding> read(AccountId account) {
        return inSession(() -> StoredBranding.<StoredBranding>findById(account.value()))
                .map(found -> found == null ? new Branding(null, null) : new Branding(found.colour, found.logo));
    }

    Uni<Branding> replace(AccountId account, Branding branding) {
        // One statement, because two first requests at once would both find no entity and both insert one.
        return PANACHE.transaction(
                        transaction -> Panache.executeUpdate("""
                        insert into StoredBranding (accountId, colour, logo) values (?1, ?2, ?3)
                        on conflict (accountId) do update set colour = excluded.colour, logo = excluded.logo""", account.value(), branding.colour(), branding.logo()))
                .replaceWith(branding);
    }
}
