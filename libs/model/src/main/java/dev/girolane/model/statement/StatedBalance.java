package dev.girolane.model.statement;

import java.time.Instant;
import java.time.LocalDate;

/** A closing balance that the operator typed from the bank's own screen. */
public record StatedBalance(LocalDate date, long amount, Author author, Instant createdAt) {}
