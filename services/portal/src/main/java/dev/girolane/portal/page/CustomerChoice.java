package dev.girolane.portal.page;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Flaw;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Refused;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the tag {@code customerChoice}: the customer who was picked from the search's results, or else the only one whom the text can mean. */
@Singleton
public final class CustomerChoice {
    public static final int MOST_OFFERED = 8;

    private final Api api;
    private final Form form;

    public record Candidate(
            String id,
            @Nullable String name,
            @Nullable String reference,
            @Nullable String email) {
        @Override
        public String toString() {
            return "Candidate[" + id + "]";
        }
    }

    CustomerChoice(Api api, Form form) {
        this.api = api;
        this.form = form;
    }

    /** Null if the field was left empty. A pick does not count once the text that found it has been changed. */
    public @Nullable String optional() {
        String text = form.optional("customer");
        String picked = form.optional("customer_id");
        if (picked != null && Objects.equals(text, form.optional("picked_for"))) {
            return picked;
        }
        if (text == null) {
            return null;
        }
        List<Candidate> found = find(text);
        List<Candidate> numbered =
                found.stream().filter(one -> text.equals(one.reference())).toList();
        List<Candidate> meant = numbered.isEmpty() ? found : numbered;
        if (meant.size() != 1) {
            throw Refused.because(422, meant.isEmpty() ? "no_such_customer" : "several_customers", text);
        }
        return meant.get(0).id();
    }

    public String required() {
        String id = optional();
        if (id == null) {
            throw Refused.field("customer", Flaw.Kind.REQUIRED);
        }
        return id;
    }

    public List<Candidate> find(String text) {
        return text.isEmpty()
                ? List.of()
                : api.at("customers").with("search", text).latest(MOST_OFFERED, Candidate.class);
    }
}
