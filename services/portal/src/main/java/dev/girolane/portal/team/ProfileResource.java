package dev.girolane.portal.team;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Refused;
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
import java.util.List;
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

    record RecoveryCodes(List<String> codes) {
        @Override
        public String toString() {
            return "RecoveryCodes[hidden]";
        }
    }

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
        try {
            return showNewRecoveryCodes("Two-step sign-in is on.");
        } catch (Refused refusal) {
            // Setting the app up may have taken longer than a sign-in stays fresh.
            return pages.done(
                    "/profile", "Two-step sign-in is on, but you have no recovery codes yet: " + refusal.getMessage());
        }
    }

    @POST
    @Path("/recovery-codes")
    public Response renewRecoveryCodes() {
        return showNewRecoveryCodes("Your earlier recovery codes no longer work.");
    }

    @POST
    @Path("/totp/end")
    public Response endSecondFactor() {
        own("totp").delete();
        return pages.done("/profile", "Two-step sign-in is off.");
    }

    private Response showNewRecoveryCodes(String news) {
        return pages.done(
                "/profile",
                new Notice(
                        news
                                + " Keep these recovery codes somewhere safe: each works once, and they are shown only now.",
                        String.join(
                                "\n",
                                own("recovery-codes").post(RecoveryCodes.class).codes())));
    }

    private Route own(String part) {
        return api.shared("me", part).as(null);
    }
}
