package dev.girolane.pis.connection;

import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Dialects;
import dev.girolane.model.Mode;
import dev.girolane.money.Bic;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** A bank that the operator connected, or an aggregator with the banks that it reaches. */
record Connection(String id, Mode mode, Bic bic, Settings settings, BankCredentials credentials, Instant createdAt) {
    @Builder(style = BuilderStyle.STAGED, toBuilder = "from")
    record Settings(
            String name,
            String profile,
            String url,
            @Nullable Overrides overrides,
            List<AggregatedBank> reaches,
            int readIntervalSeconds,
            boolean deltaReads,
            boolean enabled,
            @Nullable ConnectionTest lastTest) {}

    Connection with(Settings changed) {
        return new Connection(id, mode, bic, changed, credentials, createdAt);
    }

    Connection with(BankCredentials changed) {
        return new Connection(id, mode, bic, settings, changed, createdAt);
    }

    /** A test that passed says nothing of another address, other overrides or other credentials. One that failed stands until the next. */
    Connection untestedUnlessLike(Connection before) {
        boolean alike = settings.url().equals(before.settings.url())
                && dialect().equals(before.dialect())
                && credentials.equals(before.credentials);
        return alike || failedItsTest()
                ? this
                : with(SettingsBuilder.from(settings).lastTest(null).build());
    }

    boolean failedItsTest() {
        return settings.lastTest() != null && !settings.lastTest().ok();
    }

    Dialect dialect() {
        Dialect base = Dialects.named(settings.profile());
        return settings.overrides() == null ? base : Dialects.changed(base, settings.overrides());
    }

    /** Whether it is disabled, or lacks credentials that its dialect needs. */
    boolean isSwitchedOff() {
        return !settings.enabled() || !credentials.missingFor(dialect()).isEmpty();
    }

    /** Returns the banks that it is for, whether or not it is switched off. */
    List<Bic> bics() {
        return settings.reaches().isEmpty()
                ? List.of(bic)
                : settings.reaches().stream().map(AggregatedBank::bic).toList();
    }

    /** Returns the banks that it reaches: none while it is switched off. */
    List<BankProfile> profiles() {
        if (isSwitchedOff()) {
            return List.of();
        }
        BankProfile own = profile();
        return settings.reaches().isEmpty()
                ? List.of(own)
                : settings.reaches().stream()
                        .map(bank -> own.forBank(bank.bic(), bank.name()))
                        .toList();
    }

    BankProfile profile() {
        return new BankProfile(
                bic,
                settings.name(),
                mode,
                settings.url().replaceAll("/+$", ""),
                dialect(),
                credentials,
                Duration.ofSeconds(settings.readIntervalSeconds()),
                settings.deltaReads());
    }
}
