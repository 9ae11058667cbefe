package dev.girolane.identity.signin;

import dev.girolane.web.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A page: a message, perhaps a form, and the ways on from it. */
public record Screen(
        String language,
        String title,
        String text,
        @Nullable Form form,
        List<Link> links) {
    public record Form(String action, List<Field> fields, String button) {}

    public record Field(String name, String label, String type, String autocomplete, String value) {
        static Field hidden(String name, String value) {
            return new Field(name, "", "hidden", "", value);
        }
    }

    public record Link(String id, String url, String label) {}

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
}
