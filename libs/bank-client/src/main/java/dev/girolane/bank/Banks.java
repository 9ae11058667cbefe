package dev.girolane.bank;

import dev.girolane.events.Mode;
import dev.girolane.money.Bic;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The configured banks. */
@Singleton
public final class Banks {
    private final List<BankProfile> profiles;

    @ConfigMapping(prefix = "girolane")
    interface Settings {
        /** By BIC. */
        Map<String, Bank> banks();

        interface Bank {
            String name();

            Mode mode();

            String url();

            String token();

            @WithDefault("6h")
            Duration interval();

            @WithDefault("false")
            boolean delta();
        }
    }

    Banks(Settings settings) {
        profiles = settings.banks().entrySet().stream()
                .map(entry -> profile(new Bic(entry.getKey()), entry.getValue()))
                .sorted(Comparator.comparing(BankProfile::name))
                .toList();
    }

    public List<BankProfile> in(Mode mode) {
        return profiles.stream().filter(profile -> profile.mode() == mode).toList();
    }

    public Optional<BankProfile> find(Mode mode, Bic bic) {
        return in(mode).stream().filter(profile -> profile.bic().equals(bic)).findFirst();
    }

    /** For a bank that a stored record names. */
    public BankProfile require(Mode mode, Bic bic) {
        return find(mode, bic)
                .orElseThrow(() -> new IllegalStateException("The bank " + bic + " is no longer configured."));
    }

    private static BankProfile profile(Bic bic, Settings.Bank bank) {
        return new BankProfile(
                bic,
                bank.name(),
                bank.mode(),
                bank.url().replaceAll("/+$", ""),
                bank.token(),
                bank.interval(),
                bank.delta());
    }
}
