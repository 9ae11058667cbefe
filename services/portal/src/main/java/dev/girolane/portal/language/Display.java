package dev.girolane.portal.language;

import dev.girolane.portal.session.Cookies;
import dev.girolane.runtime.Platform;
import dev.girolane.runtime.language.Words;
import io.quarkus.arc.Unremovable;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The language and the time zone of the request in hand: those that the user chose, or else the browser's. */
@Named
@Unremovable
@RequestScoped
public class Display {
    private static final String COOKIE = "display";
    private static final Duration REMEMBERED_FOR = Duration.ofDays(365);
    private static final ZoneId UTC = ZoneId.of("UTC");
    private static final Set<String> ZONES = Set.copyOf(ZoneId.getAvailableZoneIds());

    private final Cookies cookies;
    private final RoutingContext http;
    private final Clock clock;
    private final boolean singleCompany;
    private Choices choices;
    private @Nullable Words words;

    /** @param browserZone as the portal's script last reported it */
    record Choices(
            @Nullable String language,
            @Nullable String zone,
            @Nullable String browserZone) {}

    Display(Cookies cookies, RoutingContext http, Clock clock, Platform platform) {
        this.singleCompany = platform.singleCompany();
        this.cookies = cookies;
        this.http = http;
        this.clock = clock;
        this.choices = cookies.read(COOKIE, Choices.class).orElse(new Choices(null, null, null));
    }

    public static boolean isZone(String name) {
        return ZONES.contains(name);
    }

    public Words words() {
        if (words == null) {
            words = Phrases.BOOK
                    .choose(Stream.ofNullable(choices.language()).toList(), http)
                    .preferring(singleCompany ? "company." : "");
        }
        return words;
    }

    public String language() {
        return words().language().code();
    }

    public ZoneId zone() {
        return Stream.of(choices.zone(), choices.browserZone())
                .filter(name -> name != null && isZone(name))
                .findFirst()
                .map(ZoneId::of)
                .orElse(UTC);
    }

    public LocalDate today() {
        return LocalDate.now(clock.withZone(zone()));
    }

    public @Nullable Instant startOf(@Nullable LocalDate day) {
        return day == null ? null : day.atStartOfDay(zone()).toInstant();
    }

    public @Nullable String chosenLanguage() {
        return choices.language();
    }

    public @Nullable String chosenZone() {
        return choices.zone();
    }

    /** Null leaves one to the browser. */
    public void choose(@Nullable String language, @Nullable String zone) {
        keep(new Choices(language, zone, choices.browserZone()));
    }

    public void noteBrowserZone(String zone) {
        keep(new Choices(choices.language(), choices.zone(), zone));
    }

    private void keep(Choices next) {
        choices = next;
        words = null;
        cookies.write(COOKIE, next, REMEMBERED_FOR);
    }
}
