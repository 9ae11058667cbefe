package dev.girolane.ais.balance;

import dev.girolane.model.id.StatementId;
import java.time.LocalDate;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/**
 * An import that may be a wrong file.
 *
 * @param trusted whether the file named the account, or has one of the platform's references
 * @param alone for each day, the sum of the entries that no other source shows
 */
record Suspect(StatementId id, @Nullable String fileName, boolean trusted, NavigableMap<LocalDate, Long> alone) {}
