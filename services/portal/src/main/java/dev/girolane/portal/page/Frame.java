package dev.girolane.portal.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.id.Ids;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Me;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.language.Phrases;
import dev.girolane.portal.session.Cookies;
import dev.girolane.portal.session.Visit;
import dev.girolane.runtime.Platform;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import java.net.URLEncoder;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What any template may ask about the request, as {@code cdi:frame}. */
@Named
@RequestScoped
public class Frame {
    /** The sections whose objects are the same in the sandbox and in live mode. */
    private static final Set<String> SHARED = Set.of(
            "accounts",
            "kyb",
            "own-accounts",
            "fee-plans",
            "team",
            "business",
            "branding",
            "audit",
            "dead-letters",
            "profile");

    private static final Set<String> NO_FILTERS = Set.of("after", "from", "to");

    private final Api api;
    private final Visit visit;
    private final RoutingContext http;
    private final Cookies cookies;
    private final String once = Ids.secret();
    private final @Nullable Notice notice;
    private final Clock clock;
    private final boolean singleCompany;
    private @Nullable Me me;
    private boolean incomplete;
    private int ids;

    Frame(Api api, Visit visit, RoutingContext http, Cookies cookies, Clock clock, Platform platform) {
        this.singleCompany = platform.singleCompany();
        this.clock = clock;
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
        return me().may(scope)
                && !(scope.equals("payout_accounts.write") && me().user().waitsAt(clock.instant()));
    }

    /** Whether the account may ask payers for money in this mode. */
    public boolean isOpenForBusiness() {
        return !isSuspended() && (isSandbox() || me().kybStatus() == KybStatus.APPROVED);
    }

    public boolean isSuspended() {
        return me().accountStatus() == AccountStatus.SUSPENDED;
    }

    /** Whether the user is a merchant's or a reseller's, whatever account they are working in. */
    public boolean isByTenant() {
        return isActing() ? me().byReseller() : !isOperator();
    }

    /** Whether a bank account that is added now must be verified, and so needs a fresh sign-in. */
    public boolean isLiveByTenant() {
        return !isSandbox() && isByTenant();
    }

    /** Whether the user signed in recently enough for the most dangerous changes. */
    public boolean isFresh() {
        return me().freshUntil() != null && me().freshUntil().isAfter(clock.instant());
    }

    /** The dialog of that name for that object is opened again afterwards. A form that is in none gives an empty name. */
    public String signInAgain(String dialog, Object object) {
        return signInEndingAt(http.request().uri() + (dialog.isEmpty() ? "" : "#" + dialog + object));
    }

    static String signInEndingAt(String page) {
        return "/portal/sign-in?to=" + URLEncoder.encode(page, UTF_8);
    }

    /** Whether this page shows and changes what both modes share. */
    public boolean isShared() {
        return SHARED.contains(section());
    }

    /** Reads what a page can do without. If its service is away, the page opens all the same and says that a part is missing. */
    public <T> T unlessAway(Supplier<T> part, T otherwise) {
        try {
            return part.get();
        } catch (Refused refusal) {
            if (!refusal.isOutage()) {
                throw refusal;
            }
            incomplete = true;
            return otherwise;
        }
    }

    public boolean isIncomplete() {
        return incomplete;
    }

    /** For an element that needs an id and has nothing to be named by. */
    public String nextId() {
        return "n" + ++ids;
    }

    /** A page as this user sees it, in this mode and this account. What was typed for one place is never shown in another. */
    String place(String url) {
        return String.join(" ", me().user().id(), accountId(), visit.mode().name(), url);
    }

    /** The filters that an export keeps. It asks for its days itself. */
    public List<Map.Entry<String, String>> filters() {
        return http.queryParams().entries().stream()
                .filter(parameter -> !NO_FILTERS.contains(parameter.getKey()))
                .map(parameter -> Map.entry(parameter.getKey(), parameter.getValue()))
                .toList();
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

    /** Whether the account is the one company that this installation serves. */
    public boolean isCompany() {
        return singleCompany && me().accountType() == AccountType.MERCHANT;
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

    /** The zone in which a report counts its days: the one that the URL names, or else the user's. */
    public String reportZone() {
        return query("time_zone").isEmpty() ? Phrases.display().zone().getId() : query("time_zone");
    }
}
