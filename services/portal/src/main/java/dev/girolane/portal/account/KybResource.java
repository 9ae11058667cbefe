package dev.girolane.portal.account;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.account.AccountView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.business.Kyb;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/kyb")
public class KybResource {
    private final Api api;
    private final Pages pages;
    private final Form form;

    public record Waiting(AccountView account, Kyb kyb) {}

    record Rejection(String reason) {}

    @CheckedTemplate(basePath = "account")
    static class Templates {
        static native TemplateInstance queue(List<Waiting> submitted, List<Waiting> others, @Nullable String after);
    }

    KybResource(Api api, Pages pages, Form form) {
        this.api = api;
        this.pages = pages;
        this.form = form;
    }

    @GET
    public Response queue() {
        Listing<AccountView> page =
                api.shared("accounts").with("kyb_status", "pending").page(AccountView.class);
        List<Waiting> all = page.data().stream()
                .map(account -> new Waiting(account, Kyb.read(api, account.id().value())))
                .toList();
        return pages.show(Templates.queue(
                all.stream().filter(one -> one.kyb().isInReview()).toList(),
                all.stream().filter(one -> !one.kyb().isInReview()).toList(),
                page.after()));
    }

    @POST
    @Path("/{id}/approve")
    public Response approve(@RestPath String id) {
        api.shared("accounts", id, "kyb", "approve").post();
        return pages.done("/kyb", say("account_approved"));
    }

    @POST
    @Path("/{id}/reject")
    public Response reject(@RestPath String id) {
        api.shared("accounts", id, "kyb", "reject").post(new Rejection(form.text("reason")));
        return pages.done("/kyb", say("account_rejected"));
    }
}
