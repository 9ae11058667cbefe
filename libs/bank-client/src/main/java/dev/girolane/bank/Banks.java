package dev.girolane.bank;

import dev.girolane.model.Mode;
import dev.girolane.money.Bic;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The banks that can be reached: those in the settings, and those that the operator connected through the API. */
@Singleton
public final class Banks {
    private final List<BankProfile> configured;
    private volatile List<BankProfile> profiles = List.of();
    private volatile Set<BankProfile> failing = Set.of();
    private volatile Set<Bic> switchedOffInSandbox = Set.of();

    @ConfigMapping(prefix = "girolane")
    interface Settings {
        /** The banks, keyed by BIC. */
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
            /** The client's key and certificate, in PEM. Without them, the sandbox bank's APIs that need signatures are left out. */
            Optional<String> key();

            Optional<String> certificate();
            /** Where the sandbox bank takes client certificates. */
            Optional<String> tls();
        }
    }

    Banks(Settings settings) {
        configured = settings.banks().entrySet().stream()
                .flatMap(entry -> profiles(new Bic(entry.getKey()), entry.getValue()))
                .toList();
        profiles = sorted(configured.stream());
    }

    /** Replaces the banks that the operator connected. A bank in the settings wins over a connection with the same BIC. */
    public void connect(List<BankProfile> connected) {
        profiles = sorted(Stream.concat(
                configured.stream(), connected.stream().filter(one -> !isConfigured(one.mode(), one.bic()))));
    }

    /** Names the banks whose connection failed its last test. */
    public void markFailing(Set<BankProfile> banks) {
        failing = banks;
    }

    /** Names the banks whose sandbox connection is disabled or lacks credentials. No sandbox API stands in for them. */
    public void markSwitchedOffInSandbox(Set<Bic> banks) {
        switchedOffInSandbox = banks;
    }

    public Set<Bic> switchedOffInSandbox() {
        return switchedOffInSandbox;
    }

    /** Returns the banks that a payer may choose. Payments that are already open at the others are still followed. */
    public List<BankProfile> offered(Mode mode) {
        return in(mode).stream()
                .filter(bank -> failing.isEmpty() || !failing.contains(bank))
                .toList();
    }

    public boolean isConfigured(Mode mode, Bic bic) {
        return configured.stream()
                .anyMatch(one -> one.mode() == mode && one.bic().equals(bic));
    }

    public List<BankProfile> in(Mode mode) {
        return profiles.stream().filter(profile -> profile.mode() == mode).toList();
    }

    public Optional<BankProfile> find(Mode mode, Bic bic) {
        return profiles.stream()
                .filter(profile -> profile.mode() == mode && profile.bic().equals(bic))
                .findFirst();
    }

    /**
     * Finds the bank for a BIC that a caller named: that bank, or its head office. In sandbox mode, the most similar sandbox API stands
     * in for a bank that has no connection at all.
     */
    public Optional<BankProfile> serving(Mode mode, Bic bic) {
        Bic headOffice = new Bic(bic.value().substring(0, 8));
        boolean standIn = mode == Mode.SANDBOX
                && !switchedOffInSandbox.contains(bic)
                && !switchedOffInSandbox.contains(headOffice);
        return find(mode, bic)
                .or(() -> find(mode, headOffice))
                .or(() -> standIn ? find(mode, SandboxFace.mostSimilarTo(bic).bic()) : Optional.empty());
    }

    public Optional<BankProfile> offering(Mode mode, Dialect.Feature feature) {
        return in(mode).stream().filter(bank -> bank.has(feature)).findFirst();
    }

    /** Returns the bank that a stored record names. If it has since been disconnected, it counts as unavailable. */
    public BankProfile require(Mode mode, Bic bic) {
        return find(mode, bic)
                .orElseThrow(() -> BankUnavailable.unreached(bic, "is not connected at present", "enabled"));
    }

    private static List<BankProfile> sorted(Stream<BankProfile> all) {
        return all.sorted(Comparator.comparing(BankProfile::name)).toList();
    }

    private static Stream<BankProfile> profiles(Bic bic, Settings.Bank bank) {
        String url = bank.url().replaceAll("/+$", "");
        String key = bank.key().orElse(null);
        String certificate = bank.certificate().orElse(null);
        if (bank.mode() != Mode.SANDBOX || !bic.equals(SandboxFace.REDIRECT.bic())) {
            return Stream.of(new BankProfile(
                    bic,
                    bank.name(),
                    bank.mode(),
                    url,
                    Dialects.named("plain"),
                    BankCredentialsBuilder.bankCredentials()
                            .token(bank.token())
                            .tlsCertificate(certificate)
                            .tlsKey(key)
                            .build(),
                    bank.interval(),
                    bank.delta()));
        }
        String origin = url.replaceFirst(SandboxFace.REDIRECT.path() + "$", "");
        BankCredentials credentials = BankCredentialsBuilder.bankCredentials()
                .token(bank.token())
                .clientId(SandboxFace.CLIENT_ID)
                .clientSecret(bank.token())
                .tlsCertificate(certificate)
                .tlsKey(key)
                .signingCertificate(certificate)
                .signingKey(key)
                .trustedCertificate(certificate)
                .build();
        return Stream.of(SandboxFace.values())
                .filter(face -> credentials.missingFor(face.dialect()).isEmpty()
                        && (!face.dialect().mutualTls() || bank.tls().isPresent()))
                .map(face -> new BankProfile(
                        face.bic(),
                        face == SandboxFace.REDIRECT ? bank.name() : face.title(),
                        Mode.SANDBOX,
                        (face.dialect().mutualTls() ? bank.tls().orElseThrow() : origin) + face.path(),
                        face.dialect(),
                        credentials,
                        bank.interval(),
                        bank.delta()));
    }
}
