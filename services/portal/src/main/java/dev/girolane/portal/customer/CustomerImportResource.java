package dev.girolane.portal.customer;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;

@Path("/portal/customers/import")
public class CustomerImportResource {
    private final Api api;
    private final Form form;
    private final ImportTable tables;

    CustomerImportResource(Api api, Form form, ImportTable tables) {
        this.api = api;
        this.form = form;
        this.tables = tables;
    }

    @GET
    public Response show() {
        return tables.showForm(ImportKind.CUSTOMERS);
    }

    @POST
    public Response upload() {
        return tables.run(
                ImportKind.CUSTOMERS,
                (dryRun, columns, file) -> api.at("customer-imports")
                        .with("dry_run", dryRun)
                        .with("columns", columns)
                        .withEach(ImportTable.OPTIONS, form::optional)
                        .upload(file, ImportTable.Result.class));
    }
}
