package dev.girolane.portal.search;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Flaw;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.api.Route;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

@Path("/portal/search")
public class SearchResource {
    private static final int LONGEST = 200;
    private static final int MOST_OF_A_KIND = 20;

    private final Api api;
    private final Pages pages;
    private final Frame frame;
    private final Shelves shelves;
    private final Parts parts;

    /** What a result shows of an object of any kind. */
    public record Found(
            String id,
            @Nullable String name,
            @Nullable String reference,
            @Nullable String description,
            @Nullable Long amount,
            @Nullable Currency currency,
            @Nullable Instant createdAt) {
        public String label() {
            return Stream.of(name, reference, description)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(Formats.shortId(id));
        }

        public String money() {
            return currency == null ? Formats.text(null) : Formats.money(amount, currency);
        }
    }

    public record Result(String kind, Found object, String page) {}

    /** A payment of a merchant in whose account the user is not working. */
    public record Elsewhere(String paymentId, String accountId) {
        public String section() {
            return "payments/" + paymentId;
        }
    }

    @CheckedTemplate(basePath = "search")
    static class Templates {
        static native TemplateInstance results(List<Result> results, List<Elsewhere> elsewhere);
    }

    SearchResource(Api api, Pages pages, Frame frame, Shelves shelves, Parts parts) {
        this.parts = parts;
        this.api = api;
        this.pages = pages;
        this.frame = frame;
        this.shelves = shelves;
    }

    @GET
    public Response search() {
        String text = frame.query("q");
        if (text.length() > LONGEST) {
            throw Refused.of(new Flaw("search", Flaw.Kind.WRONG_LENGTH, 0L, (long) LONGEST, null));
        }
        Optional<IdStart> id = IdStart.parse(text);
        Optional<String> owner = id.flatMap(parts::pageOf);
        if (owner.isPresent()) {
            return pages.go(owner.get());
        }
        List<Result> byId = id.map(this::byId).orElse(List.of());
        if (byId.size() == 1) {
            return pages.go(byId.get(0).page());
        }
        // A merchant's own reference may look like an id.
        List<Result> results = byId.isEmpty() && !text.isEmpty() ? byWords(text) : byId;
        return pages.show(Templates.results(
                results, id.filter(start -> byId.isEmpty()).map(this::elsewhere).orElse(List.of())));
    }

    private List<Result> byId(IdStart start) {
        return shelves.of(start.prefix()).stream()
                .flatMap(shelf -> read(shelf, shelf.list(), start.upperBound()))
                .filter(result -> result.object().id().startsWith(start.text()))
                .toList();
    }

    private List<Result> byWords(String text) {
        return frame.isOperator() || frame.isReseller()
                ? filtered("acct", "name", text).toList()
                : Stream.of(
                                filtered("cus", "search", text),
                                filtered("ord", "reference", text),
                                filtered("pay", "search", text))
                        .flatMap(Function.identity())
                        .toList();
    }

    private Stream<Result> filtered(String prefix, String parameter, String text) {
        return shelves.of(prefix).stream()
                .flatMap(shelf -> read(shelf, shelf.list().with(parameter, text), null));
    }

    private Stream<Result> read(Shelves.Shelf shelf, Route list, @Nullable String after) {
        return frame
                .unlessAway(() -> list.slice(MOST_OF_A_KIND, after, Found.class).data(), List.<Found>of())
                .stream()
                .map(found -> new Result(shelf.kind(), found, shelf.pageOf(found.id())));
    }

    private List<Elsewhere> elsewhere(IdStart start) {
        boolean hasMerchants = frame.isOperator() || frame.isReseller() || frame.isActing();
        return hasMerchants && start.prefix().equals("pay")
                ? frame.unlessAway(
                        () -> api.at("payment-owners")
                                .as(null)
                                .with("payment_id", start.text())
                                .all(Elsewhere.class),
                        List.of())
                : List.of();
    }
}
