package dev.girolane.portal.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.Ids;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Me;
import dev.girolane.portal.session.Cookies;
import dev.girolane.portal.session.Visit;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What any template may ask about the request, as {@code cdi:frame}. */
@Named
@RequestScoped
public class Frame {
    private final Api api;
    private final Visit visit;
    private final RoutingContext http;
    private final Cookies cookies;
    private final String once = Ids.secret();
    private final @Nullable Notice notice;
    private @Nullable Me me;

    Frame(Api api, Visit visit, RoutingContext http, Cookies cookies) {
        this.api = api;
        this.visit = visit;
        this.http = http;
        this.cookies = cookies;
        this.notice = cookies.read(Notice.COOKIE, Notice.class).orElse(null);
    }

    public Me me() {
        if (me == null) {
            me = api.at("me").get(Me.class);
        }
        return me;
    }

    public String accountId() {
        return me().accountId();
    }

    public boolean may(String scope) {
        return me().may(scope);
    }

    public boolean isOperator() {
        return me().accountType() == AccountType.OPERATOR;
    }

    public boolean isReseller() {
        return me().accountType() == AccountType.RESELLER;
    }

    public boolean isSandbox() {
        return visit.mode() == Mode.SANDBOX;
    }

    public boolean isActing() {
        return !accountId().equals(me().user().accountId());
    }

    public String formToken() {
        return visit.formToken();
    }

    /** Different on every page, so that its forms can be told from the same forms on the next. */
    public String once() {
        return once;
    }

    /** Whoever asks for it shows it, so it is then forgotten. */
    public @Nullable Notice notice() {
        if (notice != null) {
            cookies.remove(Notice.COOKIE);
        }
        return notice;
    }

    public List<Menu.Group> menu() {
        return Menu.of(me().accountType());
    }

    /** The first part of the path below {@code /portal}. */
    public String section() {
        String[] parts = path().split("/", -1);
        return parts.length > 2 ? parts[2] : "";
    }

    public String path() {
        return http.normalizedPath();
    }

    /** A parameter of the URL; empty if there is none. */
    public String query(String name) {
        return requireNonNullElse(http.queryParams().get(name), "").strip();
    }

    public boolean isFiltered() {
        return http.queryParams().entries().stream()
                .anyMatch(parameter -> !parameter.getValue().isBlank());
    }

    /** This page with its filters, from after that id or else from the start. */
    public String pageAfter(String id) {
        return path()
                + Stream.concat(
                                http.queryParams().entries().stream()
                                        .filter(parameter -> !parameter.getKey().equals("after")),
                                Stream.of(Map.entry("after", id)))
                        .filter(parameter -> !parameter.getValue().isEmpty())
                        .map(parameter -> URLEncoder.encode(parameter.getKey(), UTF_8) + "="
                                + URLEncoder.encode(parameter.getValue(), UTF_8))
                        .collect(Collectors.joining("&", "?", ""));
    }
}
