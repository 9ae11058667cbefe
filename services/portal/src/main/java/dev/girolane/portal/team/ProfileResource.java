package dev.girolane.portal.team;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Flaw;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.language.Display;
import dev.girolane.portal.language.Phrases;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Notice;
import dev.girolane.portal.page.Pages;
import dev.girolane.portal.page.QrCode;
import dev.girolane.runtime.language.Language;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Path("/portal/profile")
public class ProfileResource {
    private static final List<String> ZONES = ZoneId.getAvailableZoneIds().stream()
            .filter(zone -> zone.matches("UTC|(Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific)/.+"))
            .sorted()
            .toList();

    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;
    private final Display display;

    record NewPassword(String password) {
        @Override
        public String toString() {
            return "NewPassword[hidden]";
        }
    }

    record Code(String code) {}

    record LanguageChoice(String language) {}

    record Enrolment(String otpauthUri) {}

    record RecoveryCodes(List<String> codes) {
        @Override
        public String toString() {
            return "RecoveryCodes[hidden]";
        }
    }

    @CheckedTemplate(basePath = "team")
    static class Templates {
        static native TemplateInstance profile(
                @Nullable QrCode enrolment, List<Language> languages, List<String> zones);
    }

    ProfileResource(Api api, Pages pages, Form form, Frame frame, Display display) {
        this.display = display;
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
                        : null,
                Phrases.LANGUAGES,
                ZONES));
    }

    @POST
    @Path("/display")
    public Response chooseDisplay() {
        String language = form.optional("language");
        String zone = form.optional("time_zone");
        if (language != null
                && Phrases.LANGUAGES.stream().noneMatch(known -> known.code().equals(language))) {
            throw Refused.field("language", Flaw.Kind.INVALID);
        }
        if (zone != null && !Display.isZone(zone)) {
            throw Refused.field("time_zone", Flaw.Kind.INVALID);
        }
        display.choose(language, zone);
        api.shared("me", "language").as(null).put(new LanguageChoice(display.language()));
        return pages.done("/profile", say("display_saved"));
    }

    /** The portal's script reports it. Status 205 has the script load its page again. */
    @POST
    @Path("/browser-zone")
    public Response noteBrowserZone() {
        String zone = form.text("time_zone");
        if (!Display.isZone(zone)) {
            return Response.noContent().build();
        }
        display.noteBrowserZone(zone);
        return Response.status(Response.Status.RESET_CONTENT).build();
    }

    @POST
    @Path("/password")
    public Response changePassword() {
        api.shared("me", "password").as(null).put(new NewPassword(form.verbatim("password")));
        return pages.go("/portal/sign-in");
    }

    @POST
    @Path("/totp")
    public Response beginSecondFactor() {
        return pages.done(
                "/profile",
                new Notice(
                        say("scan_qr_code"),
                        api.shared("me", "totp").as(null).post(Enrolment.class).otpauthUri()));
    }

    @POST
    @Path("/totp/confirm")
    public Response confirmSecondFactor() {
        api.shared("me", "totp", "confirm").as(null).post(new Code(form.text("code")));
        try {
            return showNewRecoveryCodes(say("two_step_on"));
        } catch (Refused refusal) {
            // Setting the app up may have taken longer than a sign-in stays fresh.
            return pages.done(
                    "/profile",
                    say("two_step_on_without_codes", pages.refusals().text(refusal)));
        }
    }

    @POST
    @Path("/recovery-codes")
    public Response renewRecoveryCodes() {
        return showNewRecoveryCodes(say("old_codes_void"));
    }

    @POST
    @Path("/totp/end")
    public Response endSecondFactor() {
        api.shared("me", "totp").as(null).delete();
        return pages.done("/profile", say("two_step_off"));
    }

    private Response showNewRecoveryCodes(String news) {
        return pages.done(
                "/profile",
                new Notice(
                        news + " " + say("keep_recovery_codes"),
                        String.join(
                                "\n",
                                api.shared("me", "recovery-codes")
                                        .as(null)
                                        .post(RecoveryCodes.class)
                                        .codes())));
    }
}
