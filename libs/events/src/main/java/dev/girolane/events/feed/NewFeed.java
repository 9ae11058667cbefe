package dev.girolane.events.feed;

import dev.girolane.events.Mode;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import java.time.LocalDate;
import java.util.Currency;

/** Asks for an account's booked entries to be read from its bank, from a day on. */
public record NewFeed(Mode mode, Bic bank, Iban iban, Currency currency, LocalDate firstDay) {}
