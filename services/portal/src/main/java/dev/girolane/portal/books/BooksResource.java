package dev.girolane.portal.books;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;

@Path("/portal/books")
public class BooksResource {
    private final Api api;
    private final Pages pages;

    @CheckedTemplate(basePath = "books")
    static class Templates {
        static native TemplateInstance books(List<Reconciliation> lines);
    }

    BooksResource(Api api, Pages pages) {
        this.api = api;
        this.pages = pages;
    }

    @GET
    public Response show() {
        return pages.show(Templates.books(api.at("reconciliation").all(Reconciliation.class)));
    }
}
