package dev.girolane.identity.signin;

import static java.util.Objects.requireNonNullElse;

import com.nimbusds.oauth2.sdk.util.URLUtils;
import dev.girolane.identity.client.ClientView;
import dev.girolane.identity.mail.MailLanguage;
import dev.girolane.identity.signin.Screen.Field;
import dev.girolane.identity.signin.Screen.Form;
import dev.girolane.identity.signin.Screen.Link;
import dev.girolane.identity.user.ManageUsers;
import dev.girolane.model.Mode;
import dev.girolane.model.service.FirstRunLink;
import dev.girolane.runtime.PortalClient;
import dev.girolane.runtime.language.Language;
import dev.girolane.runtime.language.Phrasebook;
import dev.girolane.runtime.language.Words;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sign-in pages of one request. Each hands on the request's language and its application, so that each can lead back to that. */
final class Screens {
    static final List<Language> LANGUAGES = List.of(Language.EN, Language.DE);
    static final Phrasebook PHRASES = new Phrasebook(Screens.class, "phrases", LANGUAGES);
    private static final String LOCALES = "ui_locales";
    private static final String FORGOTTEN = "/connect/forgot-password";

    private final Words words;
    private final boolean fromApplication;
    private final String query;

    Screens(RoutingContext http, Map<String, List<String>> parameters) {
        String locales = Authorization.first(parameters, LOCALES);
        this.words = PHRASES.choose(List.of(locales.split(" ")), http);
        this.fromApplication = parameters.containsKey("client_id");
        this.query = fromApplication
                ? "?" + URLUtils.serializeParameters(parameters)
                : locales.isEmpty()
                        ? ""
                        : "?" + LOCALES + "=" + words.language().code();
    }

    static Screens of(RoutingContext http) {
        try {
            return new Screens(
                    http,
                    Authorization.parametersOf(requireNonNullElse(http.request().query(), "")));
        } catch (Problem unreadable) {
            return new Screens(http, Map.of());
        }
    }

    MailLanguage language() {
        return MailLanguage.of(words.language());
    }

    String say(String key) {
        return words.say(key);
    }

    Screen password(ClientView client, String email) {
        return screen(
                "sign_in",
                words.fill(
                        client.mode() == Mode.SANDBOX ? "sign_in.sandbox" : "sign_in.live",
                        client.id().equals(PortalClient.ID) ? say("the_portal") : client.name()),
                form(
                        "/connect/sign-in",
                        "sign_in",
                        email(email),
                        new Field("password", say("password"), "password", "current-password", "")),
                forgotten("forgotten"));
    }

    Screen secondFactor(String ticket) {
        return screen(
                "code.title",
                say("code.text"),
                form(
                        "/connect/second-factor",
                        "continue",
                        Field.hidden("ticket", ticket),
                        new Field("code", say("code"), "text", "one-time-code", "")),
                signIn());
    }

    Screen askForAddress() {
        return screen("reset.title", say("reset.text"), form(FORGOTTEN, "reset.send", email("")), signIn());
    }

    Screen linkSent() {
        return screen("sent.title", say("sent.text"), null, signIn());
    }

    Screen newPassword(String email, String ticket) {
        return screen(
                "choose.title",
                words.fill("choose.text", email),
                form(
                        ManageUsers.SET_PASSWORD_PATH,
                        "choose.set",
                        Field.hidden("ticket", ticket),
                        new Field("password", say("choose.new"), "password", "new-password", "")));
    }

    Screen passwordSet() {
        return screen("set.title", say("set.text"), null, signIn());
    }

    Screen firstRun(String ticket, String company, String email) {
        return screen(
                "first_run.title",
                say("first_run.text"),
                form(
                        FirstRunLink.PATH,
                        "continue",
                        Field.hidden("ticket", ticket),
                        new Field("company", say("first_run.company"), "text", "organization", company),
                        email(email),
                        new Field("password", say("first_run.password"), "password", "new-password", "")));
    }

    Screen companySetUp() {
        return screen("set_up.title", say("set_up.text"), null, new Link("portal", "/portal", say("sign_in")));
    }

    Response failure(Throwable failure, RoutingContext http) {
        Problem problem = Problems.of(failure, http);
        boolean ofLink = http.normalizedPath().equals(ManageUsers.SET_PASSWORD_PATH);
        if (problem.code().equals("link_expired") && http.normalizedPath().equals(FirstRunLink.PATH)) {
            return failed(say("failed.first_run"), portal()).show(problem.status(), null);
        }
        Screen screen = switch (problem.code()) {
            case "link_expired" ->
                ofLink
                        ? failed(say("failed.link"), forgotten("ask_again"), signIn())
                        : failed(say("failed.slow"), signIn());
            case "too_many_tries" -> failed(say("failed.tries"), signIn(), forgotten("forgotten"));
            case "email_in_use" -> failed(say("failed.address_in_use"), signIn());
            case "validation_failed" -> failed(say("failed.address"), signIn());
            // Starting again would meet the same refusal.
            case "invalid_request" -> failed(words.exactOr(problem.detail(), "failed.application"), portal());
            default -> failed(say("failed.other"), ofLink ? portal() : signIn());
        };
        return screen.show(problem.status(), null);
    }

    private Screen failed(String text, Link... links) {
        return screen("failed.title", text, null, links);
    }

    private Screen screen(String title, String text, @Nullable Form form, Link... links) {
        return new Screen(words.language().code(), say(title), text, form, List.of(links));
    }

    private Form form(String path, String button, Field... fields) {
        return new Form(path + query, List.of(fields), say(button));
    }

    private Field email(String value) {
        return new Field("email", say("email"), "email", "username", value);
    }

    private Link forgotten(String label) {
        return new Link("forgotten", FORGOTTEN + query, say(label));
    }

    private Link signIn() {
        return fromApplication ? new Link("again", "/connect/authorize" + query, say("back")) : portal();
    }

    private Link portal() {
        return new Link("portal", "/portal", say("portal"));
    }
}
