package dev.girolane.model.instruction;

import dev.girolane.money.Bic;

/** A bank at which a payer can approve a payment. */
public record BankView(Bic bic, String name) {}
