package dev.girolane.portal.books;

import dev.girolane.model.statement.Diagnosis;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.bank.CollectionAccount;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

@Path("/portal/books")
public class BooksResource {
    private final Api api;
    private final Pages pages;
    private final Clock clock;

    /** @param diagnosis only where the books and the bank differ, or files have brought what is unproved */
    public record Compared(
            Reconciliation line,
            CollectionAccount account,
            @Nullable Diagnosis diagnosis) {
        public boolean booksHoldMore() {
            return firstDifference() < 0;
        }

        public long gap() {
            return Math.abs(firstDifference());
        }

        private long firstDifference() {
            return diagnosis == null ? 0 : Objects.requireNonNullElse(diagnosis.firstDifference(), 0L);
        }
    }

    @CheckedTemplate(basePath = "books")
    static class Templates {
        static native TemplateInstance books(List<Compared> all, LocalDate today);
    }

    BooksResource(Api api, Pages pages, Clock clock) {
        this.api = api;
        this.pages = pages;
        this.clock = clock;
    }

    @GET
    public Response show() {
        List<Compared> all = api.at("reconciliation").all(Reconciliation.class).stream()
                .map(this::compare)
                .toList();
        return pages.show(Templates.books(all, LocalDate.now(clock)));
    }

    private Compared compare(Reconciliation line) {
        String id = line.collectionAccountId();
        CollectionAccount account = api.at("collection-accounts", id).get(CollectionAccount.class);
        boolean inDoubt = line.verdict().equals("differs")
                || (line.unproved() > 0 && account.feed().equals("files"));
        return new Compared(
                line,
                account,
                inDoubt ? api.at("collection-accounts", id, "diagnosis").get(Diagnosis.class) : null);
    }
}
