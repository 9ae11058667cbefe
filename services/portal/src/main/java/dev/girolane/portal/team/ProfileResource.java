package dev.girolane.portal.team;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Notice;
import dev.girolane.portal.page.Pages;
import dev.girolane.portal.page.QrCode;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;

@Path("/portal/profile")
public class ProfileResource {
    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;

    record NewPassword(String password) {
        @Override
        public String toString() {
            return "NewPassword[hidden]";
        }
    }

    record Code(String code) {}

    record Enrolment(String otpauthUri) {}

    @CheckedTemplate(basePath = "team")
    static class Templates {
        static native TemplateInstance profile(@Nullable QrCode enrolment);
    }

    ProfileResource(Api api, Pages pages, Form form, Frame frame) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
    }

    @GET
    public Response show() {
        Notice notice = frame.notice();
        return pages.show(Templates.profile(
                notice != null && notice.secret() != null && notice.secret().startsWith("otpauth:")
                        ? QrCode.of(notice.secret())
                        : null));
    }

    @POST
    @Path("/password")
    public Response changePassword() {
        own("password").put(new NewPassword(form.verbatim("password")));
        return pages.go("/portal/sign-in");
    }

    @POST
    @Path("/totp")
    public Response beginSecondFactor() {
        return pages.done(
                "/profile",
                new Notice(
                        "Scan the QR code with your authenticator app, or give it this address.",
                        own("totp").post(Enrolment.class).otpauthUri()));
    }

    @POST
    @Path("/totp/confirm")
    public Response confirmSecondFactor() {
        own("totp/confirm").post(new Code(form.text("code")));
        return pages.done("/profile", "Two-step sign-in is on.");
    }

    @POST
    @Path("/totp/end")
    public Response endSecondFactor() {
        own("totp").delete();
        return pages.done("/profile", "Two-step sign-in is off.");
    }

    private Route own(String part) {
        return api.shared("me", part).as(null);
    }
}
