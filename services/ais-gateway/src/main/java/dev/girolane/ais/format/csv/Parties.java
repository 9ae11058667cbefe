package dev.girolane.ais.format.csv;

import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.format.Options.Column;
import dev.girolane.ais.format.Values;
import dev.girolane.money.Iban;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the other party of a row. Some banks have one column for it, and others have one for the payer and one for the payee. */
final class Parties {
    private static final Pattern ACCOUNT_WORDS =
            Pattern.compile("^(iban|konto(nummer|nr)?)(des|der)?|(iban|konto(nummer|nr)?|account(number)?)$");
    private static final Pattern NAME_WORDS = Pattern.compile("^name(des|der)?|name$");

    private final Headers headers;
    private final Side payer;
    private final Side payee;

    /** The columns to look in, the best first. */
    private record Side(List<Integer> names, List<Integer> ibans) {}

    Parties(Headers headers) {
        this.headers = headers;
        this.payer = side("header.payer", "header.payee");
        this.payee = side("header.payee", "header.payer");
    }

    boolean hasIban() {
        return !payer.ibans().isEmpty() || !payee.ibans().isEmpty();
    }

    boolean reads(int index) {
        return Stream.of(payer, payee)
                .anyMatch(side -> side.names().contains(index) || side.ibans().contains(index));
    }

    @Nullable
    String name(List<String> row, boolean credit) {
        return (credit ? payer : payee)
                .names().stream()
                        .flatMap(index -> Stream.ofNullable(SourceEntry.clean(Headers.cell(row, index))))
                        .findFirst()
                        .orElse(null);
    }

    @Nullable
    String iban(List<String> row, boolean credit) {
        return (credit ? payer : payee)
                .ibans().stream()
                        .flatMap(index -> Values.ibanIn(Headers.cell(row, index)).stream())
                        .map(Iban::value)
                        .findFirst()
                        .orElse(null);
    }

    private Side side(String role, String otherRole) {
        int name = headers.index(Column.NAME);
        int iban = headers.index(Column.IBAN);
        int other = headers.index("header.otherIban");
        int own = find(role, ACCOUNT_WORDS, false);
        List<Integer> ibans =
                headers.isIn("header.anyIban", iban) ? List.of(other, own, iban) : List.of(iban, other, own);
        int ownName = find(role, NAME_WORDS, true);
        List<Integer> names = headers.isIn(otherRole, name) ? List.of(ownName, name) : List.of(name, ownName);
        return new Side(
                present(headers.given().containsKey(Column.NAME) ? List.of(name) : names),
                present(headers.given().containsKey(Column.IBAN) ? List.of(iban) : ibans));
    }

    /** Finds a header that is a role with some words around it, such as "IBAN des Auftraggebers". */
    private int find(String role, Pattern words, boolean optional) {
        return IntStream.range(0, headers.names().size())
                .filter(index -> {
                    String name = headers.names().get(index);
                    String rest = words.matcher(name).replaceAll("");
                    return headers.isUnknown(index)
                            && (optional || !rest.equals(name))
                            && Words.list(role).contains(rest);
                })
                .boxed()
                .min(Comparator.comparing(index -> !headers.names().get(index).contains("iban")))
                .orElse(-1);
    }

    private static List<Integer> present(List<Integer> indexes) {
        return indexes.stream().filter(index -> index >= 0).toList();
    }
}
