package dev.girolane.portal.business;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Base64;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

@Path("/portal/branding")
public class BrandingResource {
    private final Api api;
    private final Pages pages;
    private final Form form;

    /** @param logo in Base64 */
    public record Branding(
            @Nullable String colour, @Nullable String logo) {
        public String logoUrl() {
            return "data:image/" + (logo != null && logo.startsWith("/9j/") ? "jpeg" : "png") + ";base64," + logo;
        }
    }

    @CheckedTemplate(basePath = "business")
    static class Templates {
        static native TemplateInstance branding(Branding branding);
    }

    BrandingResource(Api api, Pages pages, Form form) {
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response show() {
        return pages.show(Templates.branding(route().get(Branding.class)));
    }

    @POST
    public Response save() throws IOException {
        Optional<java.nio.file.Path> file = form.file("logo");
        String logo = file.isEmpty()
                ? route().get(Branding.class).logo()
                : Base64.getEncoder().encodeToString(Files.readAllBytes(file.get()));
        route().put(new Branding(form.text("colour"), logo));
        return pages.done("/branding", "Saved. Open a payment link to see it.");
    }

    @POST
    @Path("/reset")
    public Response reset() {
        route().put(new Branding(null, null));
        return pages.done("/branding", "The checkout has its usual look again.");
    }

    private Route route() {
        return api.shared("checkout-branding");
    }
}
