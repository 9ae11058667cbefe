package dev.girolane.collections.payin.branding;

import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.input.RequestBody;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/checkout-branding")
@Tag(name = "Payments")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class BrandingResource {
    private final Brands brands;

    public record NewCheckoutBranding(
            @Pattern(regexp = "#\\p{XDigit}{6}", message = "must be a colour such as #0a7d4f") @Nullable
            String colour,

            @Schema(description = "A PNG or a JPEG of at most 256 KiB, in Base64.") @Nullable
            String logo)
            implements RequestBody {}

    BrandingResource(Brands brands) {
        this.brands = brands;
    }

    @GET
    @RequiresScope(Scope.BRANDING_READ)
    @Operation(summary = "Read the checkout's logo and colour")
    public Uni<Brands.Branding> getCheckoutBranding(@Context Call call) {
        return brands.read(call.caller().accountId());
    }

    @PUT
    @RequiresScope(Scope.BRANDING_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Replace the checkout's logo and colour",
            description = "What is left out is removed. Both modes share them, so it takes a live credential.")
    public Uni<Brands.Branding> replaceCheckoutBranding(@Context Call call, NewCheckoutBranding request) {
        Caller caller = call.caller();
        caller.requireLive();
        return brands.replace(
                caller.accountId(),
                new Brands.Branding(
                        request.colour() == null ? null : request.colour().toLowerCase(Locale.ROOT),
                        request.logo() == null
                                ? null
                                : Logo.uploaded(request.logo()).base64()));
    }
}
