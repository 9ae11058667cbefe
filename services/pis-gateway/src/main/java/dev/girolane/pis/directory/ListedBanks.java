package dev.girolane.pis.directory;

import dev.girolane.bank.Banks;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.money.Bic;
import dev.girolane.runtime.Platform;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stores the imported banks and their logos. The list is kept in memory for as long as the database has not changed it. */
@Singleton
final class ListedBanks {
    private static final String VERSION =
            "SELECT concat((SELECT max(changed_at) FROM listed_bank), (SELECT max(changed_at) FROM bank_logo), (SELECT count(*) FROM bank_logo)) AS version";
    private final Database database;
    private final Banks banks;
    private final Clock clock;
    private final String publicUrl;
    private volatile Snapshot last = new Snapshot("none", List.of(), Set.of());

    record Snapshot(String version, List<ListedBank> banks, Set<Bic> logos) {}

    ListedBanks(Database database, Banks banks, Clock clock, Platform platform) {
        this.database = database;
        this.banks = banks;
        this.clock = clock;
        this.publicUrl = platform.publicUrl();
    }

    /** Returns the imported banks, and the connected banks that no list has. */
    Uni<Snapshot> all() {
        return database.one(Statement.of(VERSION), row -> row.text("version"))
                .chain(version -> version.equals(last.version()) ? Steps.just(last) : load(version))
                .map(listed -> {
                    Map<Bic, ListedBank> all = new LinkedHashMap<>();
                    listed.banks().forEach(bank -> all.put(bank.bic(), bank));
                    Stream.of(Mode.values())
                            .flatMap(mode -> banks.in(mode).stream())
                            .forEach(bank -> all.putIfAbsent(
                                    bank.bic(), new ListedBank(bank.bic(), bank.name(), bank.country(), List.of())));
                    return new Snapshot(listed.version(), List.copyOf(all.values()), listed.logos());
                });
    }

    Uni<Integer> add(List<ListedBank> list) {
        return database.execute(Statement.of(
                """
                INSERT INTO listed_bank SELECT bic, name, country, string_to_array(codes, ' '), ? FROM unnest(?::text[], ?::text[], ?::text[], ?::text[]) AS given (bic, name, country, codes)
                ON CONFLICT (bic) DO UPDATE SET name = excluded.name, country = excluded.country, bank_codes = excluded.bank_codes, changed_at = excluded.changed_at""",
                clock.instant(),
                Statement.column(list, ListedBank::bic),
                Statement.column(list, ListedBank::name),
                Statement.column(list, ListedBank::country),
                Statement.column(list, bank -> String.join(" ", bank.bankCodes()))));
    }

    @Nullable
    String logoUrl(Snapshot all, Bic bic) {
        return all.logos().contains(bic) ? publicUrl + "/v1/banks/" + bic + "/logo" : null;
    }

    Uni<Optional<byte[]>> logo(Bic bic) {
        return database.first(
                Statement.of("SELECT png FROM bank_logo WHERE bic = ?", bic),
                row -> Base64.getDecoder().decode(row.text("png")));
    }

    Uni<Integer> setLogo(Bic bic, byte[] png) {
        return database.execute(Statement.of(
                "INSERT INTO bank_logo VALUES (?, ?, ?) ON CONFLICT (bic) DO UPDATE SET png = excluded.png, changed_at = excluded.changed_at",
                bic,
                Base64.getEncoder().encodeToString(png),
                clock.instant()));
    }

    Uni<Integer> removeLogo(Bic bic) {
        return database.execute(Statement.of("DELETE FROM bank_logo WHERE bic = ?", bic));
    }

    private Uni<Snapshot> load(String version) {
        return database.list(
                        Statement.of("SELECT * FROM listed_bank"),
                        row -> new ListedBank(
                                new Bic(row.text("bic")),
                                row.text("name"),
                                row.text("country"),
                                row.texts("bank_codes")))
                .chain(listed -> database.list(
                                Statement.of("SELECT bic FROM bank_logo"), row -> new Bic(row.text("bic")))
                        .map(logos -> new Snapshot(version, listed, Set.copyOf(logos))))
                .invoke(loaded -> last = loaded);
    }
}
