package dev.girolane.identity.signin;

import dev.girolane.web.page.Pages;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A page: a message, and perhaps a form. */
public record Screen(String title, String text, @Nullable Form form, boolean leadsToPortal) {
    public Screen(String title, String text, @Nullable Form form) {
        this(title, text, form, false);
    }

    public record Form(String action, List<Field> fields, String button, boolean offersReset) {}

    public record Field(String name, String label, String type, String autocomplete, String value) {
        static Field hidden(String name, String value) {
            return new Field(name, "", "hidden", "", value);
        }

        static Field email(String value) {
            return new Field("email", "E-mail address", "email", "username", value);
        }
    }

    @CheckedTemplate
    static class Templates {
        private Templates() {}

        static native TemplateInstance screen(Screen screen, @Nullable String error);
    }

    Response show() {
        return show(200, null);
    }

    Response show(int status, @Nullable String error) {
        return Pages.html(status, Templates.screen(this, error));
    }

    static Response of(Throwable failure, RoutingContext http) {
        Problem problem = Problems.of(failure, http);
        return new Screen("That did not work", problem.detail(), null).show(problem.status(), null);
    }
}
