package dev.girolane.model.feed;

import java.time.Instant;
import java.time.LocalDate;

/** What the bank says an account holds, after the entries up to a sequence that were booked up to a day. */
public record BankBalance(long amount, Instant at, LocalDate day, long sequence) {}
