package dev.girolane.portal.books;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.statement.StatementView;
import dev.girolane.portal.page.Formats;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** What the user is told once an import is withdrawn. */
final class WithdrawalNotice {
    /** The notice travels in a cookie, which has little room. */
    private static final int MOST_NAMED = 2;

    private WithdrawalNotice() {}

    static String of(StatementView file) {
        List<StatementView.Other> others = Objects.requireNonNullElse(file.entriesKeptBy(), List.of());
        if (others.isEmpty()) {
            return say("import_withdrawn");
        }
        String names = others.stream()
                .limit(MOST_NAMED)
                .map(other -> Objects.requireNonNullElseGet(other.fileName(), () -> Formats.shortId(other.id())))
                .collect(Collectors.joining(", "));
        return say("import_withdrawn_but_entries_stay", others.size() > MOST_NAMED ? names + ", …" : names);
    }
}
