package dev.girolane.collections.payin.branding;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Stores each account's branding. */
@Singleton
public final class Brands {
    private final Database database;

    @Schema(name = "CheckoutBranding")
    public record Branding(
            @Nullable String colour,
            @Schema(description = "In Base64.") @Nullable String logo) {}

    Brands(Database database) {
        this.database = database;
    }

    public Uni<Brand> of(AccountId account) {
        return database.first(
                        Statement.of(
                                "SELECT colour, logo IS NOT NULL AS has_logo FROM checkout_branding WHERE account_id = ?",
                                account),
                        row -> new Brand(row.optionalText("colour"), row.flag("has_logo")))
                .map(found -> found.orElse(Brand.NONE));
    }

    public Uni<Logo> logo(AccountId account) {
        return read(account)
                .map(found ->
                        Optional.ofNullable(found.logo()).map(Logo::of).orElseThrow(() -> Problem.notFound("logo")));
    }

    Uni<Branding> read(AccountId account) {
        return database.first(
                        Statement.of("SELECT colour, logo FROM checkout_branding WHERE account_id = ?", account),
                        row -> new Branding(row.optionalText("colour"), row.optionalText("logo")))
                .map(found -> found.orElseGet(() -> new Branding(null, null)));
    }

    Uni<Branding> replace(AccountId account, Branding branding) {
        return database.execute(Statement.of(
                        "INSERT INTO checkout_branding VALUES (?, ?, ?) ON CONFLICT (account_id) DO UPDATE SET colour = excluded.colour, logo = excluded.logo",
                        account,
                        branding.colour(),
                        branding.logo()))
                .replaceWith(branding);
    }
}
