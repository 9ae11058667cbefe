package dev.girolane.portal.business;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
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
        return pages.show(Templates.branding(api.shared("checkout-branding").get(Branding.class)));
    }

    @POST
    public Response save() throws IOException {
        Optional<java.nio.file.Path> file = form.file("logo");
        String logo = file.isEmpty()
                ? api.shared("checkout-branding").get(Branding.class).logo()
                : Base64.getEncoder().encodeToString(Files.readAllBytes(file.get()));
        api.shared("checkout-branding").put(new Branding(form.text("colour"), logo));
        return pages.done("/branding", say("branding_saved"));
    }

    @POST
    @Path("/reset")
    public Response reset() {
        api.shared("checkout-branding").put(new Branding(null, null));
        return pages.done("/branding", say("branding_reset"));
    }
}
