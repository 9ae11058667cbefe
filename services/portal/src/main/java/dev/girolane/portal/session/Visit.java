package dev.girolane.portal.session;

import dev.girolane.model.Mode;
import dev.girolane.model.id.Ids;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.Platform;
import jakarta.enterprise.context.RequestScoped;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The session of the request in hand. */
@RequestScoped
public class Visit {
    private static final String SESSION = "session";
    private static final String ATTEMPT = "sign_in_";
    /** Each tab's sign-in has a cookie of its own, and too many would make every request too large. */
    private static final int MOST_ATTEMPTS = 5;

    private static final String MODE = "mode";
    private static final String ACTING = "acting";

    /** Counted from the last renewal, which any request after half an hour causes. */
    private static final Duration IDLE_LIFE = Duration.ofHours(12);

    private final Cookies cookies;
    private final OpenId openId;
    private final Clock clock;
    private final Mode mode;
    private final @Nullable String actingFor;
    private @Nullable Session session;

    record ChosenMode(Mode mode) {}

    record Acting(String account) {}

    Visit(Cookies cookies, OpenId openId, Clock clock, Platform platform) {
        this.cookies = cookies;
        this.openId = openId;
        this.clock = clock;
        this.session = cookies.read(SESSION, Session.class)
                .filter(found -> found.renewAt().plus(IDLE_LIFE).isAfter(clock.instant()))
                .orElse(null);
        this.mode = cookies.read(MODE, ChosenMode.class)
                .map(ChosenMode::mode)
                .orElse(platform.singleCompany() ? Mode.LIVE : Mode.SANDBOX);
        this.actingFor = cookies.read(ACTING, Acting.class).map(Acting::account).orElse(null);
    }

    public boolean isSignedIn() {
        return session != null;
    }

    public Mode mode() {
        return mode;
    }

    /** The account that an operator or a reseller has opened. */
    public @Nullable String actingFor() {
        return actingFor;
    }

    /** May call {@code identity}. */
    public String accessToken() {
        if (current().renewAt().isBefore(clock.instant())) {
            keep(openId.renew(current()));
        }
        return current().accessToken();
    }

    /** It covers the mode and the account, so a form that was opened in the sandbox cannot move real money after a switch in another tab. */
    public String formToken() {
        return Digests.sha256(mode + " " + actingFor + " " + current().formSecret());
    }

    public void switchTo(Mode other) {
        cookies.write(MODE, new ChosenMode(other), Duration.ofDays(365));
    }

    public void actFor(String account) {
        cookies.write(ACTING, new Acting(account), IDLE_LIFE);
    }

    public void stopActing() {
        cookies.remove(ACTING);
    }

    /** Answers the page on which the user signs in. */
    public URI beginSignIn(String returnTo, String language) {
        List<String> earlier = cookies.names(ATTEMPT);
        earlier.stream().limit(Math.max(0, earlier.size() - MOST_ATTEMPTS + 1)).forEach(cookies::remove);
        OpenId.Attempt attempt = OpenId.Attempt.endingAt(returnTo);
        cookies.write(Ids.next("sign_in", clock.instant()), attempt, Duration.ofHours(1));
        return openId.signInPage(attempt, language);
    }

    /** Answers where the user wanted to go, or nothing if this browser began no such sign-in. */
    public Optional<String> finishSignIn(String state, String code) {
        for (String name : cookies.names(ATTEMPT)) {
            Optional<OpenId.Attempt> attempt = cookies.read(name, OpenId.Attempt.class)
                    .filter(begun -> Digests.same(begun.state(), state) && !code.isBlank());
            if (attempt.isPresent()) {
                cookies.remove(name);
                replaceSession(openId.redeem(attempt.get(), code));
                return attempt.map(OpenId.Attempt::returnTo);
            }
        }
        return Optional.empty();
    }

    /** Someone who signs in again stays in the account that they were working in, and the forms in their other tabs stay good. */
    private void replaceSession(Session fresh) {
        if (session != null && session.isOfSameUser(fresh)) {
            keep(fresh.keepingFormsOf(session));
        } else {
            stopActing();
            keep(fresh);
        }
    }

    /** The browser forgets the session even if {@code identity} is away. */
    public void signOut() {
        cookies.remove(SESSION);
        stopActing();
        openId.revoke(current());
    }

    private void keep(Session fresh) {
        session = fresh;
        cookies.write(SESSION, fresh, IDLE_LIFE);
    }

    private Session current() {
        if (session == null) {
            throw new SignedOut();
        }
        return session;
    }
}
