package dev.girolane.portal.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.ProblemBody;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One request to the API, as far as it has been put together. */
public final class Route {
    // The API may gain enum values, and a field that a form leaves empty is left out.
    private static final ObjectMapper JSON = Json.configure(new ObjectMapper())
            .enable(DeserializationFeature.READ_UNKNOWN_ENUM_VALUES_AS_NULL)
            .setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

    private static final ObjectMapper WITH_NULLS =
            Json.configure(new ObjectMapper()).setDefaultPropertyInclusion(JsonInclude.Include.ALWAYS);
    public static final int LARGEST_PAGE = 200;
    private static final int MOST_PAGES = 25;

    private final Api api;
    private final String target;
    private final Mode mode;
    private final @Nullable String account;

    record Page<T>(List<T> data, boolean hasMore) {}

    record Identified(String id) {}

    record Nothing() {}

    /** A part of a list, with the id of each object in it. */
    public record Slice<T>(List<T> data, List<String> ids, boolean hasMore) {
        public String lastId() {
            return ids.get(ids.size() - 1);
        }
    }

    Route(Api api, String target, Mode mode, @Nullable String account) {
        this.api = api;
        this.target = target;
        this.mode = mode;
        this.account = account;
    }

    public Route in(Mode other) {
        return new Route(api, target, other, account);
    }

    /** Null is the user's own account. */
    public Route as(@Nullable String other) {
        return new Route(api, target, mode, other);
    }

    /** Adds a query parameter, unless its value is absent. */
    public Route with(String name, @Nullable Object value) {
        String text = Objects.toString(value, "");
        return text.isBlank()
                ? this
                : new Route(
                        api,
                        target + (target.contains("?") ? "&" : "?") + name + "=" + URLEncoder.encode(text, UTF_8),
                        mode,
                        account);
    }

    /** Hands on these parameters of the page's own URL. */
    public Route passing(String... names) {
        return withEach(List.of(names), api::query);
    }

    public Route withEach(List<String> names, Function<String, @Nullable String> values) {
        Route route = this;
        for (String name : names) {
            route = route.with(name, values.apply(name));
        }
        return route;
    }

    public <T> T get(Class<T> type) {
        return read(download("application/json"), JSON.constructType(type));
    }

    /** The page that the URL's {@code after} asks for. */
    public <T> Listing<T> page(Class<T> type) {
        byte[] body = passing("after").download("application/json");
        Page<T> page = page(body, type);
        return new Listing<>(
                page.data(),
                page.hasMore()
                        ? page(body, Identified.class)
                                .data()
                                .get(page.data().size() - 1)
                                .id()
                        : null);
    }

    /** The newest 200. */
    public <T> List<T> all(Class<T> type) {
        return latest(LARGEST_PAGE, type);
    }

    /** The newest 5,000, for a choice that must not leave any out. */
    public <T> List<T> every(Class<T> type) {
        Slice<T> slice = slice(LARGEST_PAGE, null, type);
        List<T> found = new ArrayList<>(slice.data());
        for (int pages = 1; slice.hasMore() && pages < MOST_PAGES; pages++) {
            slice = slice(LARGEST_PAGE, slice.lastId(), type);
            found.addAll(slice.data());
        }
        return found;
    }

    public <T> Slice<T> slice(int size, @Nullable String after, Class<T> type) {
        byte[] body = with("limit", size).with("after", after).download("application/json");
        Page<T> page = page(body, type);
        return new Slice<>(
                page.data(),
                page(body, Identified.class).data().stream().map(Identified::id).toList(),
                page.hasMore());
    }

    public <T> List<T> latest(int count, Class<T> type) {
        return page(with("limit", count).download("application/json"), type).data();
    }

    /** The newest 200, for what every page asks. It gives up soon, so that one slow service does not hold up them all. */
    public <T> List<T> allAtOnce(Class<T> type) {
        HttpRequest.Builder request =
                api.request(with("limit", LARGEST_PAGE).target, mode, account, "GET", BodyPublishers.noBody());
        return page(api.send(request.timeout(Duration.ofSeconds(2))), type).data();
    }

    public boolean hasAny() {
        return countUpTo(1) > 0;
    }

    public int countUpTo(int most) {
        return latest(most, Nothing.class).size();
    }

    public byte[] download(String mediaType) {
        return api.send(api.request(target, mode, account, "GET", BodyPublishers.noBody())
                .header("Accept", mediaType));
    }

    /** For a file that may be too large to hold. */
    public InputStream stream(String mediaType) {
        return api.open(api.request(target, mode, account, "GET", BodyPublishers.noBody())
                .header("Accept", mediaType));
    }

    public void post() {
        post(new Nothing());
    }

    public void post(Record body) {
        write("POST", body);
    }

    public <T> T post(Class<T> answer) {
        return post(new Nothing(), answer);
    }

    public <T> T post(Record body, Class<T> answer) {
        return read(write("POST", body), JSON.constructType(answer));
    }

    public void put(Record body) {
        write("PUT", body);
    }

    public void patch(Record body) {
        write("PATCH", body);
    }

    /** For a change that has to say null, which a record's fields never do here. */
    public void patch(Record body, String field, @Nullable Integer value) {
        write("PATCH", JSON.<ObjectNode>valueToTree(body).put(field, value));
    }

    /** For a form that shows every field, so that an empty one removes what was there. */
    public void patchWithNulls(Record body) {
        write("PATCH", WITH_NULLS.<ObjectNode>valueToTree(body));
    }

    public void delete() {
        api.send(api.request(target, mode, account, "DELETE", BodyPublishers.noBody()));
    }

    /** For a deletion that may take minutes. */
    public <T> T deleteSlowly(Class<T> answer) {
        return read(
                api.send(api.request(target, mode, account, "DELETE", BodyPublishers.noBody())
                        .timeout(Duration.ofMinutes(20))),
                JSON.constructType(answer));
    }

    /** Streams a file as the body. */
    public <T> T upload(Path file, Class<T> answer) {
        try {
            return read(
                    api.send(api.request(target, mode, account, "POST", BodyPublishers.ofFile(file))
                            .timeout(Duration.ofMinutes(20))
                            .header("Content-Type", "application/octet-stream")),
                    JSON.constructType(answer));
        } catch (IOException gone) {
            throw new UncheckedIOException(gone);
        }
    }

    private byte[] write(String method, Record body) {
        return write(method, JSON.<ObjectNode>valueToTree(body));
    }

    private byte[] write(String method, ObjectNode body) {
        String json = body.toString();
        HttpRequest.Builder request = api.request(target, mode, account, method, BodyPublishers.ofString(json))
                .header("Content-Type", "application/json");
        String key = method.equals("POST") ? api.idempotencyKey(target + json) : null;
        return api.send(key == null ? request : request.header("Idempotency-Key", key));
    }

    static ProblemBody readProblem(byte[] body) {
        return read(body, JSON.constructType(ProblemBody.class));
    }

    private static <T> Page<T> page(byte[] body, Class<T> type) {
        return Route.<Page<T>>read(body, JSON.getTypeFactory().constructParametricType(Page.class, type));
    }

    @SuppressWarnings("TypeParameterUnusedInFormals")
    private static <T> T read(byte[] body, JavaType type) {
        try {
            return JSON.readValue(body, type);
        } catch (IOException unreadable) {
            throw new IllegalStateException("The API's answer is no " + type, unreadable);
        }
    }
}
